"""The public names of the package, read from its source, for `api.html`."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from inspect import cleandoc
from itertools import pairwise
from textwrap import dedent

from markupsafe import Markup

from berele.report.sources.library import SourceFile, definition, source_file
from berele.report.variables import typeset

PACKAGES = (
    "berele",
    "berele.checking",
    "berele.domains",
    "berele.notation",
    "berele.quantum",
    "berele.report",
)
_LONGEST_SIGNATURE = 88  # characters; a longer one gets a line for each argument


@dataclass
class PublicName:
    """A function, class or value that users may import, or a public member of such a class."""

    dotted: str  # as users write it: "berele.rs", "berele.Tableau.row_word"
    signature: str
    docstring: str
    module: SourceFile  # where it is defined
    defined_as: str | None  # its name there; None if it is the module itself
    members: list["PublicName"] = field(default_factory=list)

    @property
    def name(self) -> str:
        """The last part of the dotted name."""
        return self.dotted.rpartition(".")[2]


@dataclass
class Topic:
    """The public names of one package that one module defines."""

    package: str
    module: SourceFile
    names: list[PublicName]

    @property
    def title(self) -> str:
        """The first sentence of the module's docstring."""
        text = " ".join(_docstring_at(self.module.statements, 0).partition("\n\n")[0].split())
        return re.split(r"(?<=\.) (?=[A-Z`])", text)[0].rstrip(".") or self.module.name

    @property
    def anchor(self) -> str:
        """The anchor of the topic's heading."""
        return f"topic-{self.package}-{self.module.name}"

    def with_members(self) -> list[PublicName]:
        """The topic's names, each followed by its members."""
        return [each for name in self.names for each in (name, *name.members)]


@cache
def topics() -> list[Topic]:
    """Every public name, by package and then by the module that defines it."""
    found: list[Topic] = []
    for package in PACKAGES:
        by_module: dict[str, Topic] = {}
        for name in public_names(package):
            module = name.module
            by_module.setdefault(module.name, Topic(package, module, [])).names.append(name)
        for topic in by_module.values():
            topic.names.sort(key=lambda name: name.module.lines.get(name.defined_as or "", 0))
        # A package's own modules come before those from which it only passes a name on.
        found += sorted(
            by_module.values(), key=lambda t: (not t.module.name.startswith(package), t.module.name)
        )
    return found


def public_names(*packages: str) -> Iterator[PublicName]:
    """The names in the `__all__` of these packages, or of all the public packages."""
    for package in packages or PACKAGES:
        file = source_file(package)
        assert file is not None
        listed = _statement(file.statements, file.lines["__all__"])
        assert isinstance(listed, ast.Assign)
        for name in ast.literal_eval(listed.value):
            dotted = f"{package}.{name}"
            if found := definition(dotted):
                yield _public_name(dotted, *found)
            elif module := source_file(file.imports.get(name, dotted)):
                docstring = _docstring_at(module.statements, 0)
                yield PublicName(dotted, f"module {module.name}", docstring, module, None)


def docstring_parts(docstring: str) -> Iterator[tuple[str, str]]:
    """The paragraphs of a docstring, each after its kind: "text", "list" or "code"."""
    parts: list[tuple[str, str]] = []
    for paragraph in filter(None, re.split(r"\n\n+|\n(?=>>> )", docstring)):
        is_code = paragraph.startswith((">>>", "  "))
        if is_code and parts and parts[-1][0] == "code":
            parts[-1] = "code", f"{parts[-1][1]}\n{paragraph}"
        else:
            kind = "list" if paragraph.startswith("- ") else "text"
            parts.append(("code" if is_code else kind, paragraph))
    return ((kind, dedent(text)) for kind, text in parts)


def docstring_text(text: str) -> Markup:
    """A paragraph of a docstring as HTML, in which backticks mark code."""
    code = Markup("<code>{}</code>")
    runs = enumerate(re.split(r"`([^`]+)`", text))
    return Markup().join(code.format(run) if number % 2 else typeset(run) for number, run in runs)


def _public_name(dotted: str, module: SourceFile, name: str) -> PublicName:
    """The description of what `module` defines as "rs", "Tableau" or "Tableau.row_word"."""
    owner, _, short = name.rpartition(".")
    body = _class(module, owner).body if owner else module.statements
    node = _statement(body, module.lines[name])
    public = PublicName(dotted, "", "", module, name)
    if isinstance(node, ast.FunctionDef):
        signature = _signature(dotted.rpartition(".")[2], node, is_method=bool(owner))
        return replace(public, signature=signature, docstring=_docstring_at(node.body, 0))
    if isinstance(node, ast.ClassDef):
        members = [_public_name(f"{dotted}.{m}", *at) for m, at in _members(module, name).items()]
        docstring = _docstring_at(node.body, 0)
        signature = _class_signature(module, node)
        return replace(public, signature=signature, docstring=docstring, members=members)
    assert isinstance(node, ast.Assign | ast.AnnAssign)
    public.docstring = _docstring_at(body, body.index(node) + 1)
    public.signature = ast.unparse(node)
    if isinstance(node.value, ast.Call):
        _describe_instance(public, node.value)
        if isinstance(node, ast.AnnAssign):
            public.signature = f"{short}: {ast.unparse(node.annotation)}"
    return public


def _describe_instance(public: PublicName, call: ast.Call) -> None:
    """Describe a value by its class: a decorator by its call, and a domain by its noun."""
    public.signature = public.name
    maker = f"{public.module.name}.{ast.unparse(call.func).partition('[')[0]}"
    if called := definition(f"{maker}.__call__"):
        public.signature = _public_name(public.dotted, *called).signature
        if made_by := definition(maker):
            public.members = _public_name(public.dotted, *made_by).members
            public.docstring = public.docstring or _public_name(maker, *made_by).docstring
    elif maker.endswith(".Domain") and call.args and isinstance(call.args[0], ast.Constant):
        public.docstring = public.docstring or f"The {call.args[0].value!s}."


def _members(module: SourceFile, name: str) -> dict[str, tuple[SourceFile, str]]:
    """The public methods and properties of a class, also inherited, each with its definition."""
    members = {
        node.name: (module, f"{name}.{node.name}")
        for node in _class(module, name).body
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_")
    }
    for base in module.bases[name]:
        if (found := definition(f"{module.name}.{base}")) and found[1] in found[0].bases:
            members |= {key: at for key, at in _members(*found).items() if key not in members}
    return members


def _class_signature(module: SourceFile, node: ast.ClassDef) -> str:
    """The class with the arguments of its constructor, or else with its bases and fields."""
    for method in ("__new__", "__init__"):
        if found := definition(f"{module.name}.{node.name}.{method}"):
            body = _class(found[0], found[1].partition(".")[0]).body
            constructor = _statement(body, found[0].lines[found[1]])
            if isinstance(constructor, ast.FunctionDef):
                return _call(f"class {node.name}", _arguments(constructor)[1:], "")
    fields = [ast.unparse(each) for each in node.body if isinstance(each, ast.AnnAssign)]
    bases = [ast.unparse(base) for base in node.bases]
    heading = f"class {node.name}({', '.join(bases)})" if bases else f"class {node.name}"
    return "\n    ".join([heading, *(each for each in fields if not each.startswith("_"))])


def _signature(name: str, node: ast.FunctionDef, *, is_method: bool) -> str:
    decorators = " ".join(map(ast.unparse, node.decorator_list))
    result = ast.unparse(node.returns).strip("'") if node.returns else ""
    if "property" in decorators:
        return f"{name}: {result}"
    arguments = _arguments(node)
    if is_method and "staticmethod" not in decorators:
        arguments = arguments[1:]
    return _call(f"def {name}", arguments, f" -> {result}" if result else "")


def _arguments(node: ast.FunctionDef) -> list[str]:
    """The arguments of a function as they are written, each with its type and its default."""
    text, depth, cuts = ast.unparse(node.args), 0, [-2]
    for token in re.finditer(r"""'[^']*'|"[^"]*"|[][(){},]""", text):
        if token[0] in ("(", "[", "{"):
            depth += 1
        elif token[0] in (")", "]", "}"):
            depth -= 1
        elif token[0] == "," and depth == 0:
            cuts.append(token.start())
    arguments = (text[start + 2 : stop] for start, stop in pairwise([*cuts, len(text)]))
    return [re.sub(r"^(\w+: [^=]*)=", r"\1 = ", argument) for argument in arguments if argument]


def _call(name: str, arguments: list[str], result: str) -> str:
    line = f"{name}({', '.join(arguments)}){result}"
    if len(line) <= _LONGEST_SIGNATURE:
        return line
    return "".join([f"{name}(\n", *(f"    {each},\n" for each in arguments), f"){result}"])


def _class(module: SourceFile, name: str) -> ast.ClassDef:
    node = _statement(module.statements, module.lines[name])
    assert isinstance(node, ast.ClassDef)
    return node


def _statement(body: list[ast.stmt], line: int) -> ast.stmt:
    return next(node for node in body if node.lineno == line)


def _docstring_at(body: list[ast.stmt], position: int) -> str:
    """The string that stands as the statement at this position of a body, or "" if none does."""
    match body[position : position + 1]:
        case [ast.Expr(ast.Constant(str(text)))]:
            return cleandoc(text)
    return ""
