"""The self-contained wheel brings a font, for systems that have none."""

import os
import pathlib
from collections.abc import Callable


def variables() -> dict[str, str]:
    """What the environment lacks for fontconfig to find that font. Nothing if it is not needed."""
    own = pathlib.Path(__file__).with_name("fonts") / "fonts.conf"
    is_served = "FONTCONFIG_FILE" in os.environ or os.path.exists("/etc/fonts/fonts.conf")
    return {"FONTCONFIG_FILE": str(own)} if own.exists() and not is_served else {}


def load(draw: Callable[[], object]) -> None:
    """Fontconfig reads the environment when it first draws, so the host's need not stay changed."""
    if added := variables():
        os.environ.update(added)
        try:
            draw()
        finally:
            for name in added:
                del os.environ[name]
