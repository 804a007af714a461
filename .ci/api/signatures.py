"""Writes the types, bounds and signatures of rustdoc's JSON as text."""


def tagged(value):
    """The variant and the content of one of the JSON's enums."""
    return (value, None) if isinstance(value, str) else next(iter(value.items()))


def has_parameter(value):
    """Whether a generic type occurs anywhere in this part of the JSON."""
    if isinstance(value, dict):
        return "generic" in value or has_parameter(list(value.values()))
    return isinstance(value, list) and any(map(has_parameter, value))


def enclosed(parts):
    parts = list(parts)
    return f"<{', '.join(parts)}>" if parts else ""


class Writer:
    """Leaves out what no caller depends on: names of arguments, and where a bound is written."""

    def __init__(self, name_of):
        """`name_of` gives the name of an item by its ID."""
        self.name_of = name_of

    def type(self, type_):
        match tagged(type_):
            case "generic" | "primitive", name:
                return name
            case "resolved_path", path:
                return self.path(path)
            case "tuple", members:
                return f"({', '.join(map(self.type, members))}{',' * (len(members) == 1)})"
            case "slice", member:
                return f"[{self.type(member)}]"
            case "array", array:
                return f"[{self.type(array['type'])}; {array['len']}]"
            case "borrowed_ref", it:
                lifetime = f"{it['lifetime']} " if it["lifetime"] else ""
                return f"&{lifetime}{'mut ' * it['is_mutable']}{self.type(it['type'])}"
            case "raw_pointer", it:
                return f"*{'mut' if it['is_mutable'] else 'const'} {self.type(it['type'])}"
            case "impl_trait", bounds:
                return f"impl {self.bounds(bounds)}"
            case "dyn_trait", it:
                traits = sorted(self.path(each["trait"]) for each in it["traits"])
                return "dyn " + " + ".join(filter(None, [*traits, it["lifetime"]]))
            case "function_pointer", it:
                return f"{'unsafe ' * it['header']['is_unsafe']}fn{self.signature(it['sig'])}"
            case "qualified_path", it:
                trait = f" as {self.path(it['trait'])}" if it["trait"] else ""
                name = it["name"] + self.arguments(it["args"])
                return f"<{self.type(it['self_type'])}{trait}>::{name}"
        raise ValueError(f"an unknown form of type: {type_}")

    def path(self, path):
        return self.name_of(path["id"]) + self.arguments(path["args"])

    def arguments(self, arguments):
        match arguments and tagged(arguments):
            case None:
                return ""
            case "angle_bracketed", it:
                constraints = map(self.constraint, it["constraints"])
                return enclosed([*map(self.term, it["args"]), *constraints])
            case "parenthesized", it:
                return f"({', '.join(map(self.type, it['inputs']))}){self.output(it)}"
        raise ValueError(f"an unknown form of arguments: {arguments}")

    def term(self, term):
        match tagged(term):
            case "type", type_:
                return self.type(type_)
            case "lifetime", name:
                return name
            case "const" | "constant", constant:
                return constant["expr"]
        raise ValueError(f"an unknown form of argument: {term}")

    def constraint(self, constraint):
        kind, value = tagged(constraint["binding"])
        rest = f" = {self.term(value)}" if kind == "equality" else f": {self.bounds(value)}"
        return constraint["name"] + self.arguments(constraint["args"]) + rest

    def bound(self, bound):
        match tagged(bound):
            case "trait_bound", it:
                return "?" * (it["modifier"] == "maybe") + self.path(it["trait"])
            case "outlives", lifetime:
                return lifetime
            case "use", captured:
                return f"use<{', '.join(tagged(each)[1] for each in captured)}>"
        raise ValueError(f"an unknown form of bound: {bound}")

    def bounds(self, bounds):
        return " + ".join(sorted(map(self.bound, bounds)))

    def output(self, signature):
        return f" -> {self.type(signature['output'])}" if signature["output"] else ""

    def signature(self, signature):
        inputs = ("self: " * (name == "self") + self.type(it) for name, it in signature["inputs"])
        return f"({', '.join(inputs)}){self.output(signature)}"

    def parameters(self, generics):
        texts = []
        for parameter in generics["params"]:
            name = parameter["name"]
            match tagged(parameter["kind"]):
                case "type", {"is_synthetic": True}:
                    pass
                case "type", {"default": default} if default:
                    texts.append(f"{name} = {self.type(default)}")
                case "const", it:
                    default = f" = {it['default']}" if it["default"] else ""
                    texts.append(f"const {name}: {self.type(it['type'])}{default}")
                case _:
                    texts.append(name)
        return enclosed(texts)

    def where(self, *all_generics):
        """One clause with the bounds of all of them."""
        bounds = set()
        for generics in all_generics:
            for parameter in generics["params"]:
                match tagged(parameter["kind"]):
                    case "type", {"is_synthetic": False, "bounds": own}:
                        bounds |= {f"{parameter['name']}: {self.bound(it)}" for it in own}
                    case "lifetime", {"outlives": own}:
                        bounds |= {f"{parameter['name']}: {it}" for it in own}
            for predicate in generics["where_predicates"]:
                match tagged(predicate):
                    # defmt's derive has a bound for each field, which cannot fail for a caller.
                    case "bound_predicate", it if not has_parameter(it):
                        pass
                    case "bound_predicate", {"type": type_, "bounds": own}:
                        bounds |= {f"{self.type(type_)}: {self.bound(it)}" for it in own}
                    case "lifetime_predicate", {"lifetime": lifetime, "outlives": own}:
                        bounds |= {f"{lifetime}: {it}" for it in own}
                    case _:
                        raise ValueError(f"an unknown form of predicate: {predicate}")
        return f" where {', '.join(sorted(bounds))}" if bounds else ""
