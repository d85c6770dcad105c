# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1289-rgb.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon Systech SSD1289 and SSD1298 with RGB input

maintainers:
  - ssd-drm maintainers <maintainers@users.noreply.ssddrm.example>

description: |
  With its PS pins strapped for 16 or 18 lines of RGB, the controller takes its
  pixels and its clock from a DPI. It is set up over SPI, which has four wires on
  the SSD1289 and three on the SSD1298.

properties:
  compatible:
    enum:
      - solomon,ssd1289-rgb
      - solomon,ssd1298-rgb

  reg:
    maxItems: 1

  shutdown-gpios:
    maxItems: 1
    description:
      The SHUT input of an SSD1289, which is active high. It may be tied low
      instead.

  rotation:
    description:
      Degrees by which the glass is mounted counter-clockwise, as for any panel.
      The controller cannot turn the picture; the source of the video has to.

  panel-timing:
    $ref: panel/panel-timing.yaml#
    description:
      The default is 240 by 320 pixels at 5.5 MHz, or at 3.84 MHz on the SSD1298.
      Unless the node says otherwise, both syncs are active low, data enable is
      active high, and all signals change on the falling edge of the clock.

  port:
    $ref: /schemas/graph.yaml#/$defs/port-base
    unevaluatedProperties: false

    properties:
      endpoint:
        $ref: /schemas/graph.yaml#/$defs/endpoint-base
        unevaluatedProperties: false

        properties:
          bus-width:
            $ref: /schemas/types.yaml#/definitions/uint32
            enum: [16, 18]
            default: 18
            description: The number of data lines that the straps select.

    required:
      - endpoint

  solomon,padded-colors:
    type: boolean
    description:
      Each colour is wired to the low lines of its own byte of a 24-line output.
      Without this, the colours follow each other from the lowest line.

  solomon,clock-inverted:
    type: boolean
    description:
      The controller samples on the other edge of the clock than its register R15
      says.

  solomon,entry-mode:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 0xffff
    description:
      The value of register R11. By default the SSD1289 keeps what its straps
      select, and the SSD1298 gets 0x4430, or 0x6430 on 16 lines.

# These concern a driver that writes the controller's RAM.
patternProperties:
  "^solomon,(width|height|(col|com)-offset|inverted)$": false
  "^solomon,(dither|standalone|fbdev-bits-per-pixel)$": false

required:
  - compatible
  - reg
  - port

allOf:
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - $ref: solomon,ssd-common.yaml#
  - $ref: solomon,ssd1289-common.yaml#
  - if:
      properties:
        compatible:
          const: solomon,ssd1289-rgb
    then:
      required:
        - dc-gpios
    else:
      properties:
        dc-gpios: false
        shutdown-gpios: false

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "solomon,ssd1289-rgb";
            reg = <0>;
            spi-max-frequency = <1000000>;
            dc-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 11 GPIO_ACTIVE_LOW>;
            shutdown-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
            backlight = <&backlight>;
            solomon,bgr;
            solomon,padded-colors;
            solomon,vcomh-percent = <77>;

            panel-timing {
                clock-frequency = <4800000>;
                hactive = <240>;
                hfront-porch = <10>;
                hsync-len = <25>;
                hback-porch = <5>;
                vactive = <320>;
                vfront-porch = <2>;
                vsync-len = <2>;
                vback-porch = <2>;
            };

            port {
                endpoint {
                    bus-width = <16>;
                    remote-endpoint = <&dpi_out>;
                };
            };
        };
    };
...
