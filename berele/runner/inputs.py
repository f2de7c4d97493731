"""Notes everything outside a notebook that its code consults, so that a later change is seen.

An audit hook sees files opened and folders listed. Python has no audit event for `os.stat`, for
a search for a module or for an environment variable, so those are wrapped. Each input is noted
with a fingerprint of its state at that moment, also when the state is "absent". What cannot be
fingerprinted, such as another process or the network, is noted as a doubt.

An input belongs to the task that is running. But an imported module outlives the task, and may
remember what it has read. So installed modules count for every later task of the process, and
once a module of the user's has been imported, nearly everything does.
"""

import os
import stat
import sys
import sysconfig
import threading
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache, wraps
from importlib.machinery import PathFinder, all_suffixes
from importlib.util import source_from_cache
from itertools import takewhile
from pathlib import Path
from types import FrameType
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar

from berele.engine.notebooks.locations import work_folder
from berele.runner.fingerprints import PACKAGE, digest, file_fingerprint

Result = TypeVar("Result")

Access: TypeAlias = Literal[
    "read",  # a file was opened
    "look",  # a path was tested, or asked for its size
    "load",  # the notebook loader opened a file
    "name",  # the notebook loader tested a path that the code names
    "link",  # a path that was tested may be a symbolic link
    "list",  # a folder was listed
    "module",  # a module was searched for at this path, less its suffix
    "variable",  # an environment variable was read
]
Caller: TypeAlias = Literal["user", "import", "loader", "engine", "introspection"]

ABSENT, FOLDER, SPECIAL = "absent", "folder", "special"  # the states of a path that is no file

# Audit events after which a notebook may depend on something that is not seen here.
_CHANGES_TO_FILES = {
    f"os.{name}"
    for name in ("chmod", "link", "mkdir", "remove", "rename", "rmdir", "symlink", "truncate")
}
_UNSEEN = {
    *("subprocess.Popen", "_posixsubprocess.fork_exec", "_winapi.CreateProcess"),
    *("os.system", "os.exec", "os.fork", "os.forkpty", "os.posix_spawn", "os.spawn"),
    *("os.startfile", "socket.__new__", "socket.getaddrinfo", "socket.gethostbyname"),
    *("sqlite3.connect", "ctypes.dlopen"),
}
_EVENTS = frozenset({"open", "os.listdir", "os.scandir", *_CHANGES_TO_FILES, *_UNSEEN})
# These look at the files of all loaded code, to find a function's source. No verdict rests on that.
_INTROSPECTION = {"inspect", "linecache", "berele.engine.every_size.user_code"}
_STANDARD_LIBRARY = os.path.join(sysconfig.get_path("stdlib"), "")
# The package may have been imported through a symbolic link.
_PACKAGE_FOLDERS = {os.path.join(folder, "") for folder in (PACKAGE, Path(__file__).parents[1])}


class Input(NamedTuple):
    """A path or an environment variable, and the way in which it was consulted."""

    access: Access
    name: str

    def state(self) -> str:
        """A fingerprint of what that access would find now. Raises `OSError` if unreadable."""
        name = self.name
        match self.access:
            case "variable":
                return digest(os.environ.get(name))
            case "link":
                return os.readlink(name) if os.path.islink(name) else ABSENT
            case "module":
                endings = ["", "/__init__.py", *all_suffixes()]
                return digest([ending for ending in endings if os.path.exists(name + ending)])
            case "list" if os.path.isdir(name):
                with os.scandir(name) as entries:
                    sizes = {e.name: e.stat().st_size if e.is_file() else None for e in entries}
                return digest(sizes)
        try:
            mode = os.stat(name).st_mode
        except PermissionError:
            raise
        except (OSError, ValueError):
            return ABSENT
        if stat.S_ISREG(mode):
            return file_fingerprint(Path(name))
        return FOLDER if stat.S_ISDIR(mode) else SPECIAL

    def last_change(self) -> int | None:
        """When the file was last written. This shows a change even if it was then undone."""
        if self.access in ("read", "load"):
            with suppress(OSError, ValueError):
                status = os.stat(self.name)
                return max(status.st_mtime_ns, status.st_ctime_ns)
        return None


@dataclass
class Inputs:
    """What some tasks have consulted, and the files that they have written."""

    states: dict[Input, str] = field(default_factory=dict)
    last_changes: dict[Input, int | None] = field(default_factory=dict)
    written: set[str] = field(default_factory=set)
    doubts: set[str] = field(default_factory=set)  # reasons to think that this is not all

    def update(self, other: "Inputs") -> None:
        """Add the inputs of other tasks. An input that has had two states becomes a doubt."""
        for each, state in other.states.items():
            if self.states.setdefault(each, state) != state and each.access != "name":
                self.doubts.add(f"{each.name} changed")
        self.last_changes = other.last_changes | self.last_changes
        self.written |= other.written
        self.doubts |= other.doubts


def run_watched(function: Callable[[], Result]) -> tuple[Result, Inputs]:
    """In a worker: call the function, and return its result with all that it may rest on."""
    watcher = _watcher()
    watcher.task = inputs = Inputs()
    try:
        result = function()
    finally:
        watcher.task = None
    inputs.update(watcher.process)
    return result, inputs


def watch_process() -> Inputs:
    """In a worker: from now on, every input of the process is added to the returned object."""
    watcher = _watcher()
    watcher.task = watcher.process
    return watcher.process


def is_installed(path: str) -> bool:
    """Whether the path is in a folder of installed packages, and is not of our specification."""
    folders = path.split(os.sep)
    return ("site-packages" in folders or "dist-packages" in folders) and "_spec" not in folders


def _is_python_or_berele(path: str) -> bool:
    """Whether the version of Python, or the fingerprint of the library, accounts for the path."""
    for package in _PACKAGE_FOLDERS:
        if path.startswith(package):
            return not path.startswith(f"{package}_spec")
    return path.startswith(_STANDARD_LIBRARY) and not is_installed(path)


def _is_users(path: str) -> bool:
    return not (path.startswith("<frozen") or is_installed(path) or _is_python_or_berele(path))


def _stack() -> Iterator[tuple[str, str]]:
    """The file and the module of each running function outside this module, innermost first."""
    frame: FrameType | None = sys._getframe()
    while frame:
        if frame.f_globals is not globals():
            yield frame.f_code.co_filename, str(frame.f_globals.get("__name__"))
        frame = frame.f_back


def _caller() -> tuple[Caller, str]:
    """Who is making the current access, judged by the stack, and the module that shows it."""
    for file, module in _stack():
        if file.startswith("<frozen importlib"):
            return "import", module
        if module in _INTROSPECTION:
            return "introspection", module
        if _is_users(file):
            return "user", module
        if module.startswith("berele.engine.notebooks."):
            return "loader", module
        if module.startswith(("berele.engine.", "berele.runner.")):
            return "engine", module
    return "user", ""


class _Watcher:
    """Installs the hook and the wrappers, and notes what they see while `task` is set."""

    def __init__(self) -> None:
        self.task: Inputs | None = None
        self.process = Inputs()  # what counts for all later tasks too
        self._user_modules: set[str] = set()  # their files
        self._first_path = set(sys.path)  # the installation's fingerprint accounts for these
        self._noting = threading.local()
        self._hypothesis_cache = str(work_folder().resolve() / "hypothesis")
        with suppress(OSError):  # or making it would be held against the first notebook
            os.makedirs(self._hypothesis_cache, exist_ok=True)
        self._install()

    def _install(self) -> None:
        observe, on_event = self._observe, self._on_event

        def hook(event: str, arguments: tuple[Any, ...]) -> None:
            if event in _EVENTS:  # this runs at every call of id(), so it does no more
                observe(on_event, event, arguments)

        def wrap(owner: Any, name: str, note: Callable[..., None]) -> None:
            original = getattr(owner, name)

            @wraps(original)
            def wrapper(*arguments: Any, **options: Any) -> Any:
                observe(note, *arguments, **options)
                return original(*arguments, **options)

            setattr(owner, name, wrapper)
            for supported in (os.supports_dir_fd, os.supports_fd, os.supports_follow_symlinks):
                if original in supported:
                    supported.add(wrapper)

        sys.addaudithook(hook)
        sys.meta_path.insert(0, self)
        for name in ("access", "lstat", "readlink", "stat"):
            wrap(os, name, self._on_look)
        if sys.platform == "win32":  # there these do not call os.stat
            for name in ("exists", "isdir", "isfile"):
                wrap(os.path, name, self._on_look)
        wrap(type(os.environ), "__getitem__", self._on_variable)
        wrap(type(os.environ), "__iter__", self._on_all_variables)

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> None:
        """Called for each import of a new module. It leaves the finding to the other finders."""
        self._observe(self._on_import, name, path)

    def _observe(self, note: Callable[..., None], /, *arguments: Any, **options: Any) -> None:
        """Call `note`, unless the access is one that noting another has caused."""
        if self.task is not None and not getattr(self._noting, "now", False):
            with self._without_observing():
                try:
                    note(*arguments, **options)
                except Exception as error:
                    self._inputs().doubts.add(f"an access could not be followed: {error!r}")

    @contextmanager
    def _without_observing(self) -> Iterator[None]:
        try:
            self._noting.now = True
            yield
        finally:
            self._noting.now = False

    def _inputs(self) -> Inputs:
        return self.process if self._user_modules or self.task is None else self.task

    def _path(self, given: Any) -> str | None:
        """The absolute path, or None if no verdict can rest on it. A `..` may follow a link."""
        path = str(Path(os.fsdecode(given)).absolute())
        plain = os.path.normpath(path)
        is_cache = f"{plain}{os.sep}".startswith(f"{self._hypothesis_cache}{os.sep}")
        return None if is_cache or plain == os.devnull or _is_python_or_berele(plain) else path

    def _note(self, access: Access, name: str, inputs: Inputs | None = None) -> None:
        inputs, seen = inputs or self._inputs(), Input(access, name)
        if seen not in inputs.states:
            inputs.last_changes[seen] = seen.last_change()
            inputs.states[seen] = state = seen.state()
            if access == "read" and state in (FOLDER, SPECIAL):
                inputs.doubts.add(f"{name} was opened, and is no ordinary file")

    def _note_for_loader(self, access: Access, path: str) -> None:
        """Note a file that the loader reads, as an input of the running task.

        If a user's module called the loader, it is an input of all later tasks too.
        """
        modules = self._user_modules
        for_module = modules and any(file in modules for file, _ in _stack())
        self._note(access, path, self.process if for_module else self.task)

    def _on_event(self, event: str, arguments: tuple[Any, ...]) -> None:
        caller, module = _caller()
        if event == "open":
            self._on_open(caller, arguments[0], arguments[2])
        elif caller in ("import", "introspection"):
            return
        elif event in _UNSEEN or (event in _CHANGES_TO_FILES and self._path(arguments[0])):
            self._inputs().doubts.add(f"it called {event}")
        elif event in ("os.listdir", "os.scandir"):
            path = self._path(arguments[0] or ".")
            # That module lists the notebook's folder only for imports, which are noted as such.
            if path and module != "berele.engine.notebooks.neighbours":
                self._note("list", path)

    def _on_open(self, caller: Caller, file: Any, flags: int) -> None:
        writes = flags & (os.O_WRONLY | os.O_RDWR)
        if caller == "import" and (writes or isinstance(file, int)):
            return  # Python is saving a module's bytecode
        if isinstance(file, int):
            self._inputs().doubts.add("it opened a file descriptor, such as a pipe to a process")
        elif not (path := self._path(file)):
            return
        elif caller == "import":
            if Path(path).parent.name == "__pycache__":
                path = source_from_cache(path)
            self._note_module(path)
        elif writes:
            self._inputs().written.add(path)
            self._note("look", os.path.dirname(path))
            if flags & (os.O_RDWR | os.O_EXCL):
                self._note("read", path)
        elif caller == "loader":
            self._note_for_loader("load", path)
        else:
            self._note("read", path, self.process if is_installed(path) else None)

    def _note_module(self, path: str) -> None:
        if _is_users(path):
            self._user_modules.add(path)
        self._note("read", path, self.process)

    def _on_import(self, name: str, folders: Sequence[str] | None) -> None:
        if folders is None:  # a folder that the code has put first may come to hide any module
            added = takewhile(lambda folder: folder not in self._first_path, sys.path)
            self._note_search(name, added)
        if name.partition(".")[0] in (*sys.stdlib_module_names, "berele"):
            return
        found = PathFinder.find_spec(name, folders)
        if found and found.origin:
            if not _is_users(found.origin):
                return
            self._note_module(found.origin)
        self._note_search(name, folders or sys.path)

    def _note_search(self, name: str, folders: Iterable[str]) -> None:
        for folder in filter(None, map(self._path, folders)):
            self._note("module", os.path.join(folder, name.rpartition(".")[2]), self.process)

    def _on_look(self, path: Any, *arguments: Any, dir_fd: Any = None, **options: Any) -> None:
        if isinstance(path, int) or not (name := self._path(path)):
            return
        caller, _ = _caller()
        if caller in ("import", "introspection"):
            return
        if dir_fd is not None:
            self._inputs().doubts.add("it gave a path relative to a file descriptor")
        elif caller == "loader":
            self._note_for_loader("name", name)
        else:
            self._note("look", name)
        if os.path.lexists(name):  # what it resolves to may change, and so what is read
            self._note("link", name)

    def _on_variable(self, environment: object, name: str | bytes) -> None:
        if _caller()[0] == "user":
            self._note("variable", os.fsdecode(name))

    def _on_all_variables(self, environment: object) -> None:
        if _caller()[0] == "user":
            self._inputs().doubts.add("it read the whole environment")


@cache
def _watcher() -> _Watcher:
    """The one watcher of this process, since an audit hook cannot be removed."""
    return _Watcher()
