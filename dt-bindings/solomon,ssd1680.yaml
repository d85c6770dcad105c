# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/solomon,ssd1680.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Solomon Systech SSD1677, SSD1680, SSD1681 and SSD1683 e-paper controllers

maintainers:
  - ssd-drm maintainers <maintainers@users.noreply.ssddrm.example>

description: |
  These controllers drive black and white or three-colour e-paper, over 3-wire
  or 4-wire SPI. Each is bonded to the glass, whose maker stores waveforms and
  voltages in the chip's OTP.

  A compatible that names the glass supplies its size, wiring, inks and
  waveforms, and properties override those. With the chip's compatible alone,
  the defaults are its whole RAM in black and white, with no partial or fast
  refresh. Glass with two SSD1683 in cascade is one node.

properties:
  compatible:
    oneOf:
      - items:
          - enum:
              - dke,depg0213bn
              - dke,depg0266bn
              - dke,depg0290bs
              - gooddisplay,gdem0213b74
              - gooddisplay,gdem029c90
              - gooddisplay,gdem029t94
              - gooddisplay,gdey0213b74
              - gooddisplay,gdey0213z98
              - gooddisplay,gdey0266t90
              - gooddisplay,gdey0266z90
              - gooddisplay,gdey027t91
              - gooddisplay,gdey029t94
              - pimoroni,inky-phat
              - waveshare,epd2in13-v3
              - waveshare,epd2in9-v2
          - const: solomon,ssd1680
      - items:
          - enum:
              - gooddisplay,gdeh0154d67
              - gooddisplay,gdeh0154z90
              - gooddisplay,gdey0154d67
              - waveshare,epd1in54-v2
          - const: solomon,ssd1681
      - items:
          - enum:
              - gooddisplay,gdey042t81
              - gooddisplay,gdey042z98
              - gooddisplay,gdey0579t93
              - gooddisplay,gdey0579z93
              - pimoroni,inky-what
          - const: solomon,ssd1683
      - items:
          - enum:
              - eink,ed037tc1
              - gooddisplay,gdem0397t81
              - gooddisplay,gdem133t91
              - gooddisplay,gdem133z91
              - gooddisplay,gdeq0426t82
              - waveshare,epd13in3k
          - const: solomon,ssd1677
      - enum:
          - solomon,ssd1677
          - solomon,ssd1680
          - solomon,ssd1681
          - solomon,ssd1683

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 20000000

  busy-gpios:
    maxItems: 1
    description: The BUSY output, high while the chip works or sleeps.

  solomon,width:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Columns of the glass.

  solomon,height:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: Rows of the glass.

  solomon,col-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description:
      The source wired to the first column. It is 8 on most SSD1680 glass of up
      to 152 columns.

  solomon,com-offset:
    $ref: /schemas/types.yaml#/definitions/uint32
    description: The output that is wired to the first row.

  solomon,gate-lines:
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 16
    description:
      How many gates are scanned, for glass whose waveforms expect more than it
      has. The default is just enough to reach the last row.

  solomon,palette:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [mono, red, yellow]
    description: The ink that the glass has besides black and white.

  solomon,border:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [white, black, red, yellow, floating]
    default: white
    description:
      The colour of the strip around the picture, which must be one of the
      glass's inks. A floating border is never driven.

  solomon,partial-waveform:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, otp, host]
    description:
      Where the waveform for a partial refresh of black and white glass comes
      from. It is display mode 2 of the OTP, or the host has to supply it.

  solomon,fast-waveform:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [none, otp]
    description:
      Whether the OTP holds a short full waveform, in a temperature range that
      real glass does not reach.

  solomon,fast-temperature-celsius:
    minimum: 1
    maximum: 127
    description:
      A temperature in that range. The default is that of the glass, or 100.

  firmware-name:
    minItems: 1
    maxItems: 3
    description:
      Waveforms from the maker of the glass. Each file holds the bytes of
      section 6.7 of the datasheet, voltages included. Those are 159 for the
      SSD1680 and SSD1681, 233 for the SSD1683, and 110 or 112 for the SSD1677.

  solomon,waveform-names:
    $ref: /schemas/types.yaml#/definitions/string-array
    minItems: 1
    maxItems: 3
    items:
      enum: [partial, full, grey]
    description:
      The kind of refresh that each entry of firmware-name is for. It may be
      left out for a single file, which is then the partial waveform of black
      and white glass, or the full waveform of three-colour glass.

  solomon,refresh-mode:
    $ref: /schemas/types.yaml#/definitions/string
    enum: [auto, full, fast, grey]
    default: auto
    description:
      Whether the kind of refresh suits each change, or is always a full one, a
      fast full one, or a full one in four greys.

  solomon,partial-budget:
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 1000
    default: 5
    description:
      How many partial or fast refreshes the glass takes before it needs a full
      one to clear their ghosts. That waits for a pause in the drawing, but for
      no more than four times this number. Without the property, it waits for as
      long as the wear of the pixels allows.

  solomon,clean-delay-ms:
    maximum: 86400000
    default: 10000
    description:
      How long the picture must have been still before that full refresh.

  solomon,min-interval-ms:
    maximum: 86400000
    description:
      The rest that the glass needs between two refreshes. The default is 180000
      for three-colour glass and otherwise 0.

  solomon,sustained-interval-ms:
    maximum: 86400000
    default: 1000
    description:
      The mean time between refreshes that the glass can sustain for ever. There
      is no such limit with 0.

  solomon,voltage-hold-ms:
    maximum: 800
    default: 300
    description:
      How long the high voltage may stay on between two partial refreshes of a
      burst. With 0 it is on only while the glass is driven.

  solomon,refresh-timeout-ms:
    minimum: 100
    maximum: 120000
    description:
      The longest that a waveform from the OTP can take. The default is 60000
      for three-colour glass and otherwise 10000. A chip that stays busy is reset
      after twelve times this, or 120000 at most.

required:
  - compatible
  - reg
  - busy-gpios
  - reset-gpios

dependencies:
  solomon,waveform-names: [firmware-name]

allOf:
  - $ref: solomon,ssd-common.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1677
    then:
      properties:
        solomon,width:
          maximum: 960
        solomon,col-offset:
          maximum: 959
        solomon,height:
          maximum: 680
        solomon,com-offset:
          maximum: 679
        solomon,gate-lines:
          minimum: 300
          maximum: 680
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1680
    then:
      properties:
        solomon,width:
          maximum: 176
        solomon,col-offset:
          maximum: 175
        solomon,height:
          maximum: 296
        solomon,com-offset:
          maximum: 295
        solomon,gate-lines:
          maximum: 296
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1681
    then:
      properties:
        solomon,width:
          maximum: 200
        solomon,col-offset:
          maximum: 199
        solomon,height:
          maximum: 200
        solomon,com-offset:
          maximum: 199
        solomon,gate-lines:
          maximum: 200
  - if:
      properties:
        compatible:
          contains:
            const: solomon,ssd1683
    then:
      properties:
        solomon,width:
          maximum: 792
        solomon,col-offset:
          maximum: 791
        solomon,height:
          maximum: 300
        solomon,com-offset:
          maximum: 299
        solomon,gate-lines:
          maximum: 300

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "gooddisplay,gdey0213b74", "solomon,ssd1680";
            reg = <0>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 25 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 17 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            rotation = <90>;
        };

        display@1 {
            compatible = "solomon,ssd1680";
            reg = <1>;
            spi-max-frequency = <4000000>;
            dc-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
            reset-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
            busy-gpios = <&gpio 23 GPIO_ACTIVE_HIGH>;
            width-mm = <31>;
            height-mm = <60>;
            solomon,width = <152>;
            solomon,height = <296>;
            solomon,col-offset = <8>;
            solomon,border = "black";
            solomon,partial-waveform = "host";
            firmware-name = "epaper-2in66-grey.bin";
            solomon,waveform-names = "grey";
        };
    };
...
