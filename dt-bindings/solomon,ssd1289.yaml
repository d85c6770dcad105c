# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1289.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon Systech SSD1289 and SSD1298 TFT controllers

maintainers:
  - ssd-drm maintainers <maintainers@users.noreply.ssddrm.example>

description: |
  These drive colour TFT glass of up to 240 by 320 pixels, over 3-wire or 4-wire
  SPI, or an 8080 or 6800 bus of 8, 9, 16 or 18 lines. Where two defaults are
  given, the first is the SSD1289's. Their RGB input has a binding of its own.

  A node with buswidth was written for the fbtft driver. The properties that
  belong to such nodes are marked as deprecated.

properties:
  compatible:
    enum:
      - solomon,ssd1289
      - solomon,ssd1298

  db-gpios:
    oneOf:
      - minItems: 8
        maxItems: 9
      - minItems: 16
        maxItems: 16
      - minItems: 18
        maxItems: 18

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 240
    description: Columns of the glass.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 320
    description: Rows of the glass.

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 238
    description: The output that is wired to the first column.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 318
    description: The output that is wired to the first row.

  solomon,shift-register:
    type: boolean
    description:
      SPI reaches the 16-bit parallel bus through shift registers. The
      controller's limit of 13 MHz then does not apply, and 18-bit pixels take
      two words. Every known adapter works at 16 MHz.

  solomon,bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [16, 18]
    description:
      The colour depth. It is 18 on a bus of 9 or 18 lines, and by default 16 on
      the others.

  solomon,frame-rate-hz:
    enum: [50, 55, 60, 65, 70, 75, 80]
    description:
      How often the glass is scanned. The default is 65 or 80, but the default
      voltages of both chips suit 65.

  buswidth:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [8, 9, 16, 18]
    deprecated: true
    description: 8 on SPI, and otherwise the number of db-gpios.

  regwidth:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 16]
    deprecated: true
    description: Bits in a register.

  width:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 240
    deprecated: true
    description: Like solomon,width; 0 is the default.

  height:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 320
    deprecated: true
    description: Like solomon,height; 0 is the default.

  rotate:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    deprecated: true
    description: Like rotation.

  bgr:
    type: boolean
    deprecated: true
    description: Like solomon,bgr.

  gamma:
    $ref: /schemas/types.yaml#/definitions/string
    deprecated: true
    description: The values of solomon,gamma, as two rows of hexadecimal numbers.

  init:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 4096
    deprecated: true
    description:
      Register writes that replace the default settings. 0x1000000 plus an index
      is followed by its value, and 0x2000000 plus n waits for n ms.

  led-gpios:
    maxItems: 1
    deprecated: true
    description: Switches the backlight.

patternProperties:
  "^(bpp|debug|fps|txbuflen)$":
    $ref: /schemas/types.yaml#/definitions/uint32
    deprecated: true
    description: Has no effect.

required:
  - compatible

dependencies:
  solomon,shift-register: [reg, dc-gpios]
  buswidth: [dc-gpios]
  regwidth: [buswidth]
  width: [buswidth]
  height: [buswidth]
  rotate: [buswidth]
  bgr: [buswidth]
  gamma: [buswidth]
  init: [buswidth]
  led-gpios: [buswidth]

allOf:
  - $ref: solomon,ssd-common.yaml#
  - $ref: solomon,ssd-lcd.yaml#
  - $ref: solomon,ssd1289-common.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1289";
            reg = <0>;
            spi-max-frequency = <16000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            backlight = <&backlight>;
            rotation = <90>;
            solomon,shift-register;
            solomon,bgr;
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    display {
        compatible = "solomon,ssd1298";
        db-gpios = <&gpio 4 0>, <&gpio 5 0>, <&gpio 6 0>, <&gpio 7 0>,
                   <&gpio 8 0>, <&gpio 9 0>, <&gpio 10 0>, <&gpio 11 0>;
        dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
        wr-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        cs-gpios = <&gpio 22 GPIO_ACTIVE_LOW>;
        reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
        solomon,bgr;
        solomon,frame-rate-hz = <65>;
        solomon,bits-per-pixel = <18>;
        solomon,vlcd63-microvolt = <4180000>;
        solomon,gamma = <8 9 0 3 0 0 6 7 6 2 13 15 0 2 2 0 0 0 7 7>;
    };
...
