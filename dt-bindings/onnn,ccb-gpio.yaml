# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/onnn,ccb-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: A Sanyo/onsemi CCB bus on GPIO lines

maintainers:
  - The lc758xx developers <lc758xx@example.org>

description:
  Each frame on the three-wire CCB bus starts with an address, so chips with
  different addresses can share all three lines. A chip that has the address of
  another needs a CE line of its own, which goes into its own node.

properties:
  compatible:
    const: onnn,ccb-gpio

  ce-gpios:
    description: The CE of the chips that have none of their own.
    maxItems: 1

  cl-gpios:
    maxItems: 1

  di-gpios:
    maxItems: 1

  onnn,bus-frequency-hz:
    description: The rate of CL.
    minimum: 1000
    maximum: 3125000
    default: 1000000

patternProperties:
  '^display(-.+)?$':
    description: A chip, as onnn,lc758xx.yaml describes it.
    type: object
    additionalProperties: true

    properties:
      cl-gpios: false
      di-gpios: false
      onnn,bus-frequency-hz: false
      reg: false

    required:
      - compatible

required:
  - compatible
  - cl-gpios
  - di-gpios

additionalProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    ccb {
        compatible = "onnn,ccb-gpio";
        ce-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;
        cl-gpios = <&gpio 11 GPIO_ACTIVE_HIGH>;
        di-gpios = <&gpio 10 GPIO_ACTIVE_HIGH>;

        display-dots {
            compatible = "onnn,lc75854";
        };

        display-icons {
            compatible = "onnn,lc75824";
        };
    };
