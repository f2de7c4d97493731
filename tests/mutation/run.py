"""`make mutate`: plant bugs in the library and see which the specification notices."""

import os
import sys
from pathlib import Path

if __name__ == "__main__":
    tests = Path(__file__).resolve().parent.parent
    sys.path[0] = str(tests)
    os.chdir(tests.parent)
    os.environ["HYPOTHESIS_STORAGE_DIRECTORY"] = str(Path("build/mutation/hypothesis").resolve())

    from mutation.command import mutate

    mutate()
