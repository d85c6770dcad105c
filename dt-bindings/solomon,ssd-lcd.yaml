# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd-lcd.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of LCD panels with a Solomon Systech controller

maintainers:
  - ssd-drm maintainers <maintainers@users.noreply.ssddrm.example>

description: |
  An LCD is either a child of an SPI controller, or a node without an address
  whose GPIOs make a parallel bus. That bus is of the 8080 kind with wr-gpios,
  and of the 6800 kind with e-gpios.

properties:
  reg:
    maxItems: 1

  db-gpios:
    minItems: 8
    maxItems: 18
    description: The data lines that the chosen width uses, lowest first.

  cs-gpios:
    maxItems: 1
    description: The CS input, which is active low. It may be tied low instead.

  wr-gpios:
    maxItems: 1
    description: The WR input of an 8080 bus, which is active low.

  rd-gpios:
    maxItems: 1
    description:
      The RD input of an 8080 bus, which is active low. It may be tied high
      instead.

  e-gpios:
    maxItems: 1
    description: The E input of a 6800 bus, which is active high.

  rw-gpios:
    maxItems: 1
    description:
      The R/W input of a 6800 bus, high for a read. It may be tied low instead.

  solomon,write-cycle-ns:
    minimum: 100
    maximum: 100000
    description:
      The shortest write cycle of a parallel bus, for wiring that is slower than
      the controller. The default, and the least, is the datasheet's.

  solomon,no-acceleration:
    type: boolean
    description: The glass misbehaves with the controller's scrolling or fill.

# As a plain property, its suffix would make it a list of GPIOs.
patternProperties:
  "^solomon,direct-(gpio)$":
    type: boolean
    description:
      The data lines and the strobe may be driven through the set and clear
      registers of their GPIO controller. This has an effect only if all of them
      are push-pull lines in the first bank of a Raspberry Pi.

dependencies:
  db-gpios: [dc-gpios]
  cs-gpios: [db-gpios]
  rd-gpios: [wr-gpios]
  rw-gpios: [e-gpios]
  solomon,direct-gpio: [db-gpios]
  solomon,write-cycle-ns: [db-gpios]

oneOf:
  - required: [reg]
  - required: [db-gpios, wr-gpios]
  - required: [db-gpios, e-gpios]

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

additionalProperties: true
...
