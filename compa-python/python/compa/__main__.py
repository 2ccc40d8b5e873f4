"""The `compa` command."""

import signal
import sys

from . import _native


def main() -> None:
    # Python's own handler would run only after the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    _native.run_command(["compa", *sys.argv[1:]])


if __name__ == "__main__":
    main()
