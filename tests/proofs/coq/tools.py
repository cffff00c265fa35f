import shutil
import time

import pytest
from mpmd_proofs.coq.compiling import Compiler
from mpmd_proofs.coq.export import export

from mpmd.campaign.workers import Workers
from mpmd.model.progress import unwatched

needs_coq = pytest.mark.skipif(not shutil.which("coqc"), reason="Coq is not installed")


def no_hurry():
    return time.time() + 3600


def exported(proofs):
    """From each claim's theorems, in this process."""
    return export(list(proofs), proofs.__getitem__, Workers(), no_hurry(), unwatched)


def compiled(sources, folder):
    compiler = Compiler(folder, 1, no_hurry())
    compiler.compile(sources, unwatched)
    return compiler.outcomes
