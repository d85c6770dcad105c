# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1789a.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon Systech SSD1789A colour STN controller

maintainers:
  - ssd-drm maintainers <maintainers@users.noreply.ssddrm.example>

description: |
  The SSD1789A drives colour STN glass of up to 132 by 132 pixels, over 3-wire or
  4-wire SPI, or an 8080 or 6800 bus of 8 or 16 lines.

  The drive voltage is gain * (1 + contrast / 260) * reference, and must not
  exceed 16 V.

properties:
  compatible:
    const: solomon,ssd1789a

  spi-max-frequency:
    maximum: 15000000

  db-gpios:
    oneOf:
      - minItems: 8
        maxItems: 8
      - minItems: 16
        maxItems: 16

  busy-gpios:
    maxItems: 1
    description: The BUSY output, high while a graphic command runs.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 132
    description: Columns of the glass.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 132
    description: Rows of the glass.

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 130
    description: The output that is wired to the first column.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 130
    description: The output that is wired to the first row.

  solomon,write-cycle-ns:
    minimum: 130

  solomon,bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [16, 18]
    default: 16
    description: The colour depth.

  solomon,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    default: 32
    description: The contrast level at boot.

  solomon,regulator-gain:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 6
    description:
      The code for a gain of 6.49, 7.03, 7.80, 8.91, 9.37, 10.53, 11.13 or 12.02.

  solomon,temperature-coefficient:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3
    default: 0
    description:
      The TC code, which also makes the reference 1.105, 1.113, 1.135 or 1.152 V.

  solomon,bias-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [7, 8, 9, 10]
    default: 10
    description: The n of a bias of 1/n.

  solomon,booster-factor:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [4, 5, 6, 7]
    default: 6
    description: By how much the supply is multiplied.

  solomon,frame-rate-hz:
    enum: [70, 71, 74, 76, 79]
    default: 74
    description: How often the glass is scanned.

  solomon,line-inversion:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 64
    description:
      After how many lines the polarity changes, from 2, or 0 for once a frame.
      It must not divide the number of driven lines, which is the height rounded
      up to a multiple of 4 and at least 32. The default is 17, or else 19.

  solomon,continuous-inversion:
    type: boolean
    description:
      The count of solomon,line-inversion, which must not be 0, runs on across
      frames.

  solomon,frc-bits:
    enum: [1, 2, 6]
    default: 1
    description:
      How many of the six bits of a colour are made by frame rate control. Pulse
      width modulation makes the others.

  solomon,gamma:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 32
    maxItems: 32
    items:
      maximum: 63
    description:
      The level that is shown for each of 32 levels of a colour, from dark to
      bright. By default there is no table.

  solomon,alternate-rgb:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, columns, rows, both]
    default: none
    description:
      The red and blue filters are exchanged in every other column, in every
      other row, or like a chessboard. solomon,bgr describes the first pixel.

  solomon,com-scan:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3
    default: 0
    description:
      The code of command BBh, the direction in which each half of the common
      outputs is scanned. All known glass needs 1 or 2.

  solomon,com-sequence:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3
    default: 0
    description:
      The code of command F1h, the order in which the common outputs are wired.

required:
  - compatible

allOf:
  - $ref: solomon,ssd-common.yaml#
  - $ref: solomon,ssd-lcd.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1789a";
            reg = <0>;
            spi-max-frequency = <10000000>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            solomon,width = <128>;
            solomon,height = <108>;
            solomon,com-scan = <2>;
            solomon,com-sequence = <3>;
            solomon,contrast = <30>;
        };
    };
...
