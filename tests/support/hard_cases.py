"""Doubles at which Re Li_n is hard to round, with the values that Arb proves right."""

from functools import cache

import numpy as np

from tools.sweep import hard

#: The hardest of each kind from `python -m tools.sweep hard`.
_FOUND = {
    2: """-0x1.1046bd147b985p+1 0x1.0001ca7b44c41p+0 -0x1.001d874422328p+0 -0x1.74d9cb43f34bap+7
        0x1.2235300029946p+464 -0x1.2815222f704a4p+10 0x1.930b9a9d600c7p+3
        0x1.deeea11683f46p-50 0x1.7fffffffffffcp-49""",
    3: """0x1.46f1531067ecap+0 0x1.0004864f0ee35p+0 -0x1.0011fe7386fc7p+0 0x1.68eefb965f041p-11
        -0x1.92e347ae43bf6p+653 0x1.1d0b6ff946117p+10 0x1.54afceeb4adcdp+6
        0x1.deeea11683f45p-49""",
    4: """0x1.b23ca0a024f93p-1 0x1.3c6c4dcc74dedp-1 -0x1.ff243f329187bp-1 0x1.8fd1155d7a684p+21
        -0x1.afafd403a8476p+651 0x1.b1d1a25c3c805p+7 0x1.281262d2a90b7p+9
        -0x1.1cdf34e8040cfp-41""",
}


@cache
def hard_cases(order):
    x = np.array([float.fromhex(text) for text in _FOUND[order].split()])
    values, bits = np.transpose([hard.judged(order, point) for point in x])
    assert bits.min() > 22, "the first pass would settle one of them"
    return x, values
