"""A user's Python function, in a form that can be sent to another process."""

import hashlib
import importlib.util
import inspect
import pickle
import sys
import uuid
import warnings
from collections.abc import Callable
from contextlib import redirect_stdout
from functools import partial
from pathlib import Path
from typing import Any

from ..model.errors import InputError, UndecidedError, did_you_mean, quoted
from ..model.tracebacks import describe_error
from .source_files import forget_modules_if_edited, imported_versions, is_users_file
from .time_limit import OutOfTime, within

Function = Callable[..., Any]
LOAD_SECONDS = 60.0
_loaded: dict[bytes, Function] = {}
_edits_noticed = 0
_edits_before: dict[bytes, int] = {}
"""For each UserFunction, the edits noticed when it first came here. It shares no code that was loaded before them."""


def innermost(function: Any) -> Any:
    """What a `functools.partial` ends up calling."""
    while isinstance(function, partial):
        function = function.func
    return function


def _edits_before_arrival(token: bytes) -> int:
    global _edits_noticed
    if token not in _edits_before:
        if forget_modules_if_edited():
            _edits_noticed += 1
        _edits_before[token] = _edits_noticed
    return _edits_before[token]


class UserFunction:
    """From "FILE.py:FUNCTION", or from the function itself."""

    def __init__(self, given: str | Function) -> None:
        self._search_path, self._token = list(sys.path), uuid.uuid4().bytes
        _edits_before[self._token] = 0  # The process that made it keeps its modules, as any Python program does.
        if callable(given):
            self.name = getattr(innermost(given), "__name__", type(given).__name__)
            self.reference = self.name if self.name.isidentifier() and innermost(given) is given else "your_function"
            self._file, self._function_itself, self.digest = None, given, uuid.uuid4().bytes
            return
        if not isinstance(given, str):
            raise InputError(f"expected a function or FILE.py:FUNCTION, not {quoted(given)}")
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
        if edits := _edits_before_arrival(self._token):
            self.digest = hashlib.sha256(self.digest + str(edits).encode()).digest()
        if not self._file:
            self._function_itself = pickle.loads(state["_function_itself"])

    @staticmethod
    def _by_value(function: Function) -> bytes:
        """A test module may not be importable elsewhere, so its functions travel with their code."""
        import cloudpickle

        module = inspect.getmodule(innermost(function))
        travels = is_users_file(getattr(module, "__file__", None) or __file__)
        try:
            if travels:
                cloudpickle.register_pickle_by_value(module)
            return bytes(cloudpickle.dumps(function))
        except Exception as error:
            raise InputError(
                f"the function cannot be sent to another process ({error}); give FILE.py:FUNCTION"
            ) from None
        finally:
            if travels:
                cloudpickle.unregister_pickle_by_value(module)

    def load(self, *parameters: str) -> Function:
        """It must take these parameters."""
        if self.digest not in _loaded:
            try:
                with redirect_stdout(sys.stderr):
                    file = self._file
                    function = within(LOAD_SECONDS, lambda: self._from_file(file)) if file else self._function_itself
            except OutOfTime:
                raise UndecidedError(f"{self.name} was still being loaded after {LOAD_SECONDS:g} s") from None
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
        with warnings.catch_warnings():
            # `assert (a <= b, "why")` can never fail.
            warnings.filterwarnings("error", "assertion is always true")
            code = compile(file.read_bytes(), file, "exec", optimize=0)
        imported_versions()
        was_off, sys.dont_write_bytecode = sys.dont_write_bytecode, True
        try:
            exec(code, vars(module))
        finally:
            sys.dont_write_bytecode = was_off
            imported_versions()
        if not hasattr(module, self._function):
            functions = [name for name, value in vars(module).items() if callable(value)]
            raise InputError(f"{file.name} defines no {self._function}{did_you_mean(self._function, functions)}")
        function: Function = getattr(module, self._function)
        return function
