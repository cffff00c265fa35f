"""A user's Python function, in a form that can be sent to another process."""

import hashlib
import importlib.util
import inspect
import pickle
import sys
import traceback
import uuid
from collections.abc import Callable
from contextlib import redirect_stdout, suppress
from pathlib import Path
from typing import Any

from ..model.errors import InputError, quoted

Function = Callable[..., Any]
_loaded: dict[bytes, Function] = {}


def describe_error(error: BaseException) -> str:
    """The exception, and the last line of the user's own code that led to it."""
    frames = traceback.extract_tb(error.__traceback__)
    foreign = (str(Path(__file__).parent.parent), sys.base_prefix, sys.prefix, "<")
    own = [frame for frame in frames if not frame.filename.startswith(foreign)]
    place = f" at line {own[-1].lineno} of {Path(own[-1].filename).name}, `{own[-1].line}`" if own else ""
    message = str(error).strip().partition("\n")[0][:300]
    return f"{type(error).__name__}{f' ({message})' if message else ''}{place}"


class UserFunction:
    """From "FILE.py:FUNCTION", or from the function itself."""

    def __init__(self, given: str | Function) -> None:
        self._search_path = list(sys.path)
        if callable(given):
            self.name = getattr(given, "__name__", type(given).__name__)
            self.reference = self.name if self.name.isidentifier() else "your_function"
            self._file, self._function_itself, self.digest = None, given, uuid.uuid4().bytes
            return
        file, _, self._function = given.rpartition(":")
        if not file or not self._function.isidentifier():
            raise InputError(f"expected FILE.py:FUNCTION, not {quoted(given)}")
        self.name, self.reference, self._file = given, repr(given), Path(file).resolve()
        try:
            self.digest = hashlib.sha256(self._file.read_bytes() + f"{self._file}:{self._function}".encode()).digest()
        except OSError as error:
            raise InputError(f"{file}: cannot be read: {error.strerror}") from None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) if self._file else vars(self) | {"_function_itself": self._by_value(self._function_itself)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        sys.path += [folder for folder in self._search_path if folder not in sys.path]
        if not self._file:
            self._function_itself = pickle.loads(state["_function_itself"])

    @staticmethod
    def _by_value(function: Function) -> bytes:
        """A test module may not be importable elsewhere, so its functions travel with their code."""
        import cloudpickle

        module = inspect.getmodule(function)
        ours = module is None or module.__name__.partition(".")[0] == "mpmd"
        try:
            if not ours:
                cloudpickle.register_pickle_by_value(module)
            return bytes(cloudpickle.dumps(function))
        except Exception as error:
            raise InputError(
                f"the function cannot be sent to another process ({error}); give FILE.py:FUNCTION"
            ) from None
        finally:
            with suppress(ValueError):
                cloudpickle.unregister_pickle_by_value(module)

    def load(self, *parameters: str) -> Function:
        """It must take these parameters."""
        if self.digest not in _loaded:
            try:
                with redirect_stdout(sys.stderr):
                    function = self._from_file(self._file) if self._file else self._function_itself
            except InputError:
                raise
            except (Exception, SystemExit) as error:
                raise InputError(f"{self.name} cannot be loaded: {describe_error(error)}") from None
            try:
                inspect.signature(function).bind(*parameters)
            except (TypeError, ValueError):
                raise InputError(f"{self.name} must be a function of ({', '.join(parameters)})") from None
            _loaded[self.digest] = function
        return _loaded[self.digest]

    def _from_file(self, file: Path) -> Function:
        name = f"mpmd_user_{self.digest.hex()[:12]}"
        spec = importlib.util.spec_from_file_location(name, file)
        if spec is None:
            raise InputError(f"{self.name}: the file must end in .py")
        module = sys.modules[name] = importlib.util.module_from_spec(spec)
        sys.path.insert(0, str(file.parent))
        # Compiled afresh: cached bytecode can be stale within a second of an edit, and would litter the folder.
        exec(compile(file.read_bytes(), file, "exec", optimize=0), vars(module))
        if not hasattr(module, self._function):
            raise InputError(f"{file.name} defines no {self._function}")
        function: Function = getattr(module, self._function)
        return function
