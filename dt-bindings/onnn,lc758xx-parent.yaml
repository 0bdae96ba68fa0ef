# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/onnn,lc758xx-parent.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The node above an LC758xx segment LCD controller

maintainers:
  - The lc758xx developers <lc758xx@example.org>

description:
  A chip needs either GPIO lines or a place on an SPI controller, unless it is
  below a shared bus. Its own schema cannot see that, so this one is for all
  other nodes, and looks at their children.

select:
  not:
    properties:
      compatible:
        contains:
          const: onnn,ccb-gpio
    required:
      - compatible

patternProperties:
  '.*':
    if:
      type: object
      properties:
        compatible:
          contains:
            pattern: '^(njr,nju6432|onnn,lc758[0-9]+)$'
      required:
        - compatible
    then:
      anyOf:
        - required:
            - cl-gpios
        - required:
            - reg

additionalProperties: true
