# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd-common.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of panels with a Solomon Systech controller

maintainers:
  - ssd-drm maintainers <maintainers@users.noreply.ssddrm.example>

description: |
  Sizes, offsets and mirroring describe the glass as the controller sees it,
  before rotation: columns are its source or segment outputs, and rows are its
  gate or common outputs.

  On SPI, a node with dc-gpios uses the 4-wire interface. Without it, the node
  uses the 3-wire interface.

properties:
  spi-cpol: true

  spi-cpha: true

  dc-gpios:
    maxItems: 1
    description:
      The D/C input, high for data. Panels on one SPI bus may share it.

  reset-gpios:
    maxItems: 1
    description: The RES input, which is active low.

  power-supply:
    description: The supply of the logic and the boosters.

  io-supply:
    description:
      The supply of the interface. It is enabled first and disabled last.

  backlight:
    $ref: /schemas/types.yaml#/definitions/phandle
    description: The backlight, which is on while the glass shows a frame.

  rotation:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 90, 180, 270]
    default: 0
    description: Degrees by which the picture is turned, counter-clockwise.

  flip-horizontal:
    type: boolean
    description: Reverse the order of the columns.

  flip-vertical:
    type: boolean
    description: Reverse the order of the rows.

  width-mm:
    maximum: 1000
    description: The length of a row. The default assumes a typical pitch.

  height-mm:
    maximum: 1000
    description: The length of a column. The default assumes a typical pitch.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    description: Columns of the glass. The default is all that there are.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 2
    description: Rows of the glass. The default is all that there are.

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The output that is wired to the first column.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The output that is wired to the first row.

  solomon,bgr:
    type: boolean
    description: The red and blue filters of the glass are exchanged.

  solomon,inverted:
    type: boolean
    description: The glass shows the negative of what it is sent.

  solomon,dither:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [threshold, ordered]
    default: ordered
    description: How glass with few shades renders the shades that it lacks.

  solomon,standalone:
    type: boolean
    description:
      The panel is an indicator, not a seat's screen. The system's console and
      desktops should leave it to the programs that are meant for it.

  solomon,fbdev-bits-per-pixel:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [16, 32]
    description:
      The format of the linear framebuffer that is offered to programs, RGB565
      or XRGB8888. The default is 32, or 16 for a node written for fbtft.

dependencies:
  spi-cpol: [spi-cpha]
  spi-cpha: [spi-cpol]

additionalProperties: true
...
