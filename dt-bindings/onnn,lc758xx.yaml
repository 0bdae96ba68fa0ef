# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/onnn,lc758xx.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Sanyo/onsemi LC758xx segment LCD controllers

maintainers:
  - The lc758xx developers <lc758xx@example.org>

description:
  These chips drive segment LCDs, and take their data over the three-wire CCB
  bus, which is made of GPIO lines or of an SPI controller. Some of their segment
  pins can be output ports instead, and some chips scan a matrix of keys.

properties:
  compatible:
    oneOf:
      - enum:
          - njr,nju6432
          - onnn,lc75808
          - onnn,lc7582
          - onnn,lc75821
          - onnn,lc75823
          - onnn,lc75824
          - onnn,lc75826
          - onnn,lc75827
          - onnn,lc75847
          - onnn,lc75853
          - onnn,lc75854
          - onnn,lc75874
          - onnn,lc75878
          - onnn,lc75879
          - onnn,lc75883
          - onnn,lc75890
      - items:
          - pattern: '^[a-z0-9-]+,(ld5203|pt6523|sc75823)$'
          - const: onnn,lc75823
      - items:
          - pattern: '^[a-z0-9-]+,pt6524$'
          - const: onnn,lc75824
      - items:
          - pattern: '^[a-z0-9-]+,pt6553$'
          - const: onnn,lc75853
      - items:
          - pattern: '^[a-z0-9-]+,pt6555$'
          - const: onnn,lc75854
      - items:
          - pattern: '^[a-z0-9-]+,lp6578$'
          - const: onnn,lc75878

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 3125000

  spi-cpha: true
  spi-cpol: true
  spi-cs-high: true

  ce-gpios:
    description:
      CE. If this is absent, CE is the chip select on SPI, and the bus's line
      below an onnn,ccb-gpio node.
    maxItems: 1

  cl-gpios:
    maxItems: 1

  di-gpios:
    maxItems: 1

  do-gpios:
    description:
      DO, which needs a pull-up. It is a data line, so it is active high unless
      the board inverts it. On SPI, DO goes to MISO as well, and this must be
      another pin than MISO's.
    maxItems: 1

  inh-gpios:
    description: INH, which is active low.
    maxItems: 1

  reset-gpios:
    description: RES, which is active low.
    maxItems: 1

  vdd-supply: true
  vlcd-supply: true

  clocks:
    description: An external clock in place of the chip's own oscillator.
    maxItems: 1

  firmware-name:
    description:
      A compiled layout file, which gives the address, the duties and the frames
      in place of the compatible chip's.
    maxItems: 1

  label:
    description: A name of up to 1024 bytes. The default is the chip's.

  retain-state-shutdown:
    description:
      Leave the picture on the glass when the system halts. An external clock
      would stop then and leave DC on the glass, so it cannot go with clocks.
    type: boolean

  gpio-controller: true

  '#gpio-cells':
    description: Line 0 is P1.
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 12

  '#pwm-cells':
    description: Channel 0 is P1.
    enum: [2, 3]

  '#clock-cells':
    description: The clock output is on P1.
    const: 0

  clock-output-names:
    maxItems: 1

  linux,keycodes:
    description: The code of KD1 first; 0 is a key without one.
    minItems: 1
    maxItems: 30

  autorepeat: true
  wakeup-source: true

  # The schema of input devices has these, and the chips have no use for them.
  linux,code: false
  linux,input-type: false
  poll-interval: false
  power-off-time-sec: false
  reset-time-sec: false

  onnn,bias:
    description:
      The denominator of the bias. The default is 3, but 2 on the LC75823 and 4
      on the LC75808 and the LC75878.
    $ref: /schemas/types.yaml#/definitions/uint32

  onnn,bus-frequency-hz:
    description:
      The rate of CL on GPIO lines. The LC7582, the LC75821 and the NJU6432 get
      500 kHz at most, on SPI too.
    minimum: 1000
    maximum: 3125000
    default: 1000000

  onnn,default-contrast:
    description:
      0 is the lowest drive voltage. The default is the highest, the full supply.
    $ref: /schemas/types.yaml#/definitions/uint32

  onnn,duty:
    description: The number of commons of the glass; 1 is static drive.
    $ref: /schemas/types.yaml#/definitions/uint32

  onnn,frame-rate-hz:
    description:
      The chip takes the nearest rate that it has. The value must lie between
      half its lowest rate and twice its highest.
    minimum: 1

  onnn,full-updates:
    description:
      1 sends every frame with each change, and 0 only the frames that differ.
      The default is 0 where the datasheet shows that a frame can go alone.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [0, 1]

  onnn,key-scan-lines:
    description:
      How many key scan lines there are. The last two segment pins double as KS1
      and KS2. With 5 lines, the pin of KS1 drives the glass; with 4, both do.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [4, 5, 6]
    default: 6

  onnn,dots:
    description:
      The dots of a matrix on the glass, in the duty that the node has. Each is its
      D number, its column and its row.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 3
    maxItems: 2190

  onnn,num-ports:
    description: How many of the S/P pins, from the first on, are ports.
    $ref: /schemas/types.yaml#/definitions/uint32

  onnn,oscillator-hz:
    description: The rate of the chip's own oscillator, if not the typical one.

  onnn,pwm-channels:
    description:
      The PWM channel of P1, P2 and so on. Ports with one channel are dimmed
      together. By default each port has its own, from channel 0 for P1 on.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 12
    items:
      maximum: 11

  onnn,refresh-ms:
    description:
      The interval at which every frame is sent again, for a chip that can lose
      its supply or pick up noise. 0 sends frames only after a change.
    maximum: 3600000
    default: 0

  leds:
    description: The icons of the glass, and its levels such as a bar graph.
    type: object
    additionalProperties: false

    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

    patternProperties:
      '^led@[0-9a-f]+$':
        $ref: /schemas/leds/common.yaml#
        additionalProperties: false

        properties:
          reg:
            description: The D number of an icon, or those of a level's steps from the lowest on.
            minItems: 1
            maxItems: 730
            items:
              items:
                - minimum: 1
                  maximum: 730

          color: true
          default-state: true
          function: true
          function-enumerator: true
          label: true
          led-pattern: true
          linux,default-trigger: true
          trigger-sources: true

        required:
          - reg

patternProperties:
  '^onnn,(ce|cl|di|do|inh|reset)-controller$':
    $ref: /schemas/types.yaml#/definitions/string
    description:
      The path of the controller that the line of that name must be on. It is for
      an overlay that holds a phandle as a number, since in another build of the
      board's tree that number can belong to another controller.

  '^digits(-[a-z0-9-]+)?$':
    description: A row of character cells that has a message of its own.
    type: object
    additionalProperties: false

    properties:
      '#address-cells':
        const: 1

      '#size-cells':
        const: 0

    patternProperties:
      '^digit@[0-9a-f]+$':
        type: object
        additionalProperties: false

        properties:
          reg:
            description: The place of the cell, from the left.
            maxItems: 1

          segments:
            description:
              The D numbers of the strokes A to G, or A to F, G1, G2 and H to M. 0 is a
              stroke that the cell lacks, and strokes may share a number.
            $ref: /schemas/types.yaml#/definitions/uint32-array
            oneOf:
              - minItems: 7
                maxItems: 7
                items:
                  maximum: 730
              - minItems: 14
                maxItems: 14
                items:
                  maximum: 730

          more-segments:
            description:
              Up to three more lists like segments, for strokes that have several bits.
            $ref: /schemas/types.yaml#/definitions/uint32-array
            minItems: 7
            maxItems: 42
            items:
              maximum: 730

          dot:
            description: The D number of the dot after the cell.
            $ref: /schemas/types.yaml#/definitions/uint32
            maximum: 730

          colon:
            description:
              The D number of the colon after the cell, or those of its two dots.
              One of two may be that of the dot.
            $ref: /schemas/types.yaml#/definitions/uint32-array
            minItems: 1
            maxItems: 2
            items:
              maximum: 730

        required:
          - reg
          - segments

  '-hog(-[0-9]+)?$':
    type: object
    required:
      - gpio-hog

required:
  - compatible

dependencies:
  cl-gpios: [ce-gpios, di-gpios]
  di-gpios: [ce-gpios, cl-gpios]
  linux,keycodes: [do-gpios]
  onnn,pwm-channels: ['#pwm-cells']
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]
  wakeup-source: [do-gpios]

allOf:
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      required:
        - reg
    then:
      properties:
        cl-gpios: false
        di-gpios: false
        onnn,bus-frequency-hz: false
      anyOf:
        - required:
            - ce-gpios
        - required:
            - spi-cs-high

  - if:
      anyOf:
        - required:
            - gpio-controller
        - required:
            - '#clock-cells'
        - required:
            - '#pwm-cells'
      not:
        properties:
          compatible:
            contains:
              enum:
                - onnn,lc75808
                - onnn,lc75878
    then:
      properties:
        onnn,num-ports:
          minimum: 1
      required:
        - onnn,num-ports

  - if:
      required:
        - clocks
    then:
      properties:
        onnn,oscillator-hz: false
        retain-state-shutdown: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75853
              - onnn,lc75854
              - onnn,lc75883
    then:
      properties:
        inh-gpios: false
        onnn,num-ports:
          enum: [0, 2, 3, 4]
    else:
      properties:
        onnn,key-scan-lines: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75808
              - onnn,lc75853
              - onnn,lc75854
              - onnn,lc75883
    then:
      properties:
        onnn,oscillator-hz:
          minimum: 19000
          maximum: 100000
          default: 50000
    else:
      properties:
        do-gpios: false
        autorepeat: false

  - if:
      not:
        properties:
          compatible:
            contains:
              const: onnn,lc75883
    then:
      properties:
        reset-gpios: false

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - onnn,lc75826
                - onnn,lc75827
                - onnn,lc75879
                - onnn,lc75890
    then:
      properties:
        clocks: false

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - onnn,lc75827
                - onnn,lc75847
                - onnn,lc75879
                - onnn,lc75890
    then:
      properties:
        onnn,frame-rate-hz: false

  - if:
      not:
        properties:
          compatible:
            contains:
              enum:
                - onnn,lc75808
                - onnn,lc75847
                - onnn,lc75878
                - onnn,lc75879
    then:
      properties:
        onnn,default-contrast: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75879
              - onnn,lc75890
    then:
      properties:
        onnn,bias:
          const: 3
        onnn,oscillator-hz:
          minimum: 240000
          maximum: 360000
          default: 300000
    else:
      properties:
        '#pwm-cells': false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75823
              - onnn,lc75824
              - onnn,lc75826
              - onnn,lc75874
              - onnn,lc75878
    then:
      properties:
        onnn,oscillator-hz: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75827
              - onnn,lc75847
    then:
      properties:
        onnn,oscillator-hz:
          minimum: 19000
          maximum: 76000
          default: 38000

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75826
              - onnn,lc75847
              - onnn,lc75874
              - onnn,lc75879
    then:
      properties:
        onnn,num-ports:
          maximum: 8

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75824
              - onnn,lc75827
              - onnn,lc75890
    then:
      properties:
        onnn,num-ports:
          maximum: 12

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75847
              - onnn,lc75879
    then:
      properties:
        onnn,default-contrast:
          maximum: 6

  - if:
      properties:
        compatible:
          contains:
            enum:
              - njr,nju6432
              - onnn,lc7582
              - onnn,lc75821
    then:
      properties:
        onnn,bias: false
        onnn,num-ports:
          const: 0
        onnn,oscillator-hz: false

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75823
    then:
      properties:
        onnn,num-ports:
          const: 0

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75808
              - onnn,lc75878
    then:
      properties:
        onnn,bias:
          const: 4
        onnn,default-contrast:
          maximum: 11
        onnn,num-ports:
          const: 4
    else:
      properties:
        onnn,bias:
          enum: [2, 3]

  - if:
      properties:
        compatible:
          contains:
            const: onnn,lc75879
    then:
      properties:
        vlcd-supply: false
    else:
      properties:
        '#clock-cells': false

  # A layout file brings its own duties.
  - if:
      not:
        required:
          - firmware-name
    then:
      allOf:
        - if:
            properties:
              compatible:
                contains:
                  enum:
                    - onnn,lc75823
                    - onnn,lc75853
                    - onnn,lc75883
          then:
            properties:
              onnn,duty:
                const: 3

        - if:
            properties:
              compatible:
                contains:
                  enum:
                    - onnn,lc75824
                    - onnn,lc75826
                    - onnn,lc75854
                    - onnn,lc75874
          then:
            properties:
              onnn,duty:
                const: 4

        - if:
            properties:
              compatible:
                contains:
                  enum:
                    - onnn,lc75827
                    - onnn,lc75847
                    - onnn,lc75879
          then:
            properties:
              onnn,duty:
                enum: [3, 4]
                default: 4

        - if:
            properties:
              compatible:
                contains:
                  const: onnn,lc75890
          then:
            properties:
              onnn,duty:
                enum: [1, 4]
                default: 4

        - if:
            properties:
              compatible:
                contains:
                  enum:
                    - njr,nju6432
                    - onnn,lc7582
                    - onnn,lc75821
          then:
            properties:
              onnn,duty:
                enum: [1, 2]
                default: 2

        - if:
            properties:
              compatible:
                contains:
                  const: onnn,lc75808
          then:
            properties:
              onnn,duty:
                const: 8

        - if:
            properties:
              compatible:
                contains:
                  const: onnn,lc75878
          then:
            properties:
              onnn,duty:
                enum: [8, 9, 10]
                default: 8

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>

    display {
        compatible = "onnn,lc75853";
        ce-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        cl-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        di-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;
        do-gpios = <&gpio 9 GPIO_ACTIVE_HIGH>;
        linux,keycodes = <KEY_POWER>, <0>, <KEY_MODE>;
        wakeup-source;

        digits {
            #address-cells = <1>;
            #size-cells = <0>;

            digit@0 {
                reg = <0>;
                segments = <39 42 40 43 46 45 44 44 0 41 0 0 41 0>;
                dot = <37>;
            };

            digit@1 {
                reg = <1>;
                segments = <36 33 29 31 34 35 32>;
            };
        };

        leds {
            #address-cells = <1>;
            #size-cells = <0>;

            led@68 {
                reg = <104>;
                label = "FM";
            };
        };
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        display@0 {
            compatible = "onnn,lc75879";
            reg = <0>;
            spi-max-frequency = <1000000>;
            ce-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;
            inh-gpios = <&gpio 25 GPIO_ACTIVE_LOW>;
            vdd-supply = <&reg_5v>;
            #pwm-cells = <3>;
            onnn,duty = <3>;
            onnn,num-ports = <1>;
        };
    };
