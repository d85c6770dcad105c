# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1828.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon Systech SSD1828 monochrome STN controller

maintainers:
  - ssd-drm maintainers <maintainers@users.noreply.ssddrm.example>

description: |
  The SSD1828 drives monochrome STN glass of up to 96 by 64 pixels and a row of
  icons, over 3-wire or 4-wire SPI, or an 8080 or 6800 bus of 8 lines.

  The drive voltage is gain * (1 - (63 - contrast) / 210) * 2.1 V, and must not
  exceed 12 V. The booster has to reach it, with 95 % of its factor times the
  supply, and that product should stay within 12 V too.

properties:
  compatible:
    const: solomon,ssd1828

  spi-max-frequency:
    maximum: 17000000

  db-gpios:
    minItems: 8
    maxItems: 8

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 96
    description: Columns of the glass.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 64
    description: Rows of the glass.

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 94
    description: The output that is wired to the first column.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 62
    description: The output that is wired to the first row.

  solomon,write-cycle-ns:
    minimum: 200

  solomon,contrast:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 63
    default: 32
    description: The contrast level at boot.

  solomon,regulator-gain:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 5
    default: 3
    description: The code for a gain of 2.3, 3.0, 3.7, 4.4, 5.1 or 5.8.

  solomon,temperature-coefficient:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2, 3, 4]
    default: 3
    description: The TC code.

  solomon,bias-ratio:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [4, 5, 6, 7, 8, 9]
    default: 9
    description: The n of a bias of 1/n.

  solomon,booster-factor:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3, 4, 5]
    default: 3
    description: By how much the supply is multiplied.

  solomon,frame-rate-hz:
    enum: [68, 73, 75, 80, 86, 90, 100]
    default: 75
    description: How often the glass is scanned.

  solomon,line-inversion:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 33
    default: 0
    description:
      After how many lines the polarity changes, from 3, or 0 for once a frame.
      It must not divide the number of driven lines, which is the height, at
      least 16, and the icon row.

  solomon,external-voltages:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, vout, all]
    default: none
    description:
      The drive voltages that the board makes. With vout, the booster and the
      regulator stay off, and their settings and the contrast have no effect.
      With all, the board makes VL2 to VL5 too, and the divider stays off.

  solomon,com-invdir:
    type: boolean
    description: The common outputs are scanned from the last to the first.

  solomon,icon-row:
    type: boolean
    description: The glass has icons on the extra common output.

  solomon,data-length-is-count:
    type: boolean
    description:
      On 3-wire SPI, the Display Data Length command takes the number of bytes,
      rather than one less. The datasheet does not say which is right.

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
            compatible = "solomon,ssd1828";
            reg = <0>;
            spi-max-frequency = <8000000>;
            dc-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            solomon,regulator-gain = <4>;
            solomon,contrast = <30>;
            solomon,icon-row;
        };
    };
...
