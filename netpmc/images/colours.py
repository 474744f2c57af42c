"""The colours of the paper's Fig. 3: black, red, yellow and white, from never cut to always cut."""

import numpy as np

_STOPS = (0, 0.375, 0.75, 1)
_COLOURS = np.array([(0, 0, 0), (255, 0, 0), (255, 255, 0), (255, 255, 255)])
PALETTE = np.column_stack([np.interp(np.linspace(0, 1, 256), _STOPS, channel) for channel in _COLOURS.T])
