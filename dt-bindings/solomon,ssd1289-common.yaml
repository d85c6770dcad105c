# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1289-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of the Solomon Systech SSD1289 and SSD1298

maintainers:
  - ssd-drm maintainers <maintainers@users.noreply.ssddrm.example>

description:
  The voltages and the glass, which do not depend on the interface. Where two
  defaults are given, the first is the SSD1289's.

properties:
  solomon,gamma:
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 20
    maxItems: 20
    items:
      maximum: 31
    description:
      VRP0 (up to 15), VRP1 (up to 31), PRP0, PRP1 and PKP0 to PKP5 (up to 7),
      then the same for the negative curve.

  solomon,step-up-factor:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    description: The BT code, which sets the gate voltages. The default is 4 or 5.

  solomon,step-up-cycle:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    description: The DC code, the booster's clock. The default is 10 or 6.

  solomon,op-amp-power:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 7
    default: 2
    description: The AP code, the current of the source amplifiers.

  solomon,vcix2-microvolt:
    description: The boosted supply. The default is 5.1 V or 6.1 V.

  solomon,vlcd63-microvolt:
    description: The highest source voltage. The default is 5 V or 4.04 V.

  solomon,vcom-amplitude-percent:
    minimum: 60
    maximum: 123
    description:
      The swing of VCOM relative to VLCD63, in steps of 3. The default is 93 or
      111.

  solomon,vcomh-percent:
    minimum: 35
    maximum: 98
    description: The top of VCOM relative to VLCD63. The default is 90 or 94.

  solomon,vcomh-from-otp:
    type: boolean
    description:
      The top of VCOM is the one that the module's maker programmed into the OTP.

  solomon,line-inversion:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 256
    default: 1
    description: After how many lines the polarity changes, or 0 for once a frame.

  solomon,gate-gap-cycles:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3
    description:
      Oscillator cycles between two gate pulses (NO). The default is 0 or 1.

  solomon,source-delay-cycles:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 3
    description:
      Oscillator cycles from the end of a gate pulse until the source outputs
      change (SDT). The default is 0 or 1.

  solomon,equalize-cycles:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 2, 3, 4, 5, 6, 7, 8]
    description:
      Oscillator cycles of the equalising period (EQ). The default is 0 or 4.

  solomon,normally-black:
    type: boolean
    description: The glass is black when it is not driven (REV = 0).

  solomon,split-gates:
    type: boolean
    description:
      The even gate outputs drive the upper half of the glass, and the odd ones
      the lower half (SM = 1).

  solomon,storage-on-gate:
    type: boolean
    description:
      The glass of an SSD1289 has its storage capacitors on the gate lines, not
      on the common electrode (CAD = 1).

  solomon,no-gate-swap:
    type: boolean
    description:
      The glass of an SSD1298 is wired for GD = 0. The wrong setting exchanges
      the two rows of each pair.

allOf:
  - if:
      properties:
        compatible:
          enum:
            - solomon,ssd1289
            - solomon,ssd1289-rgb
    then:
      properties:
        solomon,no-gate-swap: false
        solomon,vcix2-microvolt:
          enum: [5100000, 5200000, 5300000, 5400000, 5500000, 5600000, 5700000,
                 5800000]
        solomon,vlcd63-microvolt:
          enum: [3080000, 3240000, 3400000, 3560000, 3700000, 3860000, 4040000,
                 4180000, 4330000, 4490000, 4670000, 4800000, 5000000]
    else:
      properties:
        solomon,storage-on-gate: false
        solomon,vcix2-microvolt:
          enum: [5100000, 5300000, 5500000, 5700000, 5900000, 6100000]
        solomon,vlcd63-microvolt:
          enum: [3560000, 3700000, 3860000, 4040000, 4180000, 4330000, 4490000,
                 4670000, 4800000, 5000000, 5140000, 5290000, 5450000, 5620000,
                 5800000, 6000000]
  - not:
      required:
        - solomon,vcomh-from-otp
        - solomon,vcomh-percent

additionalProperties: true
...
