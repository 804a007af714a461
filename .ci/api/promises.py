"""Lists what a crate promises its users, from rustdoc's JSON.

Each line is one thing that a program may rely on, so a compatible change only adds lines. That a
struct or an enum has no other members is a line too, unless it is `#[non_exhaustive]`.
"""

from signatures import Writer, tagged

# Exported Rust of every release names these, so they are promised although they are hidden.
HIDDEN_AND_PROMISED = {"panel_core::board", "panel_core::bridge", "panel_core::schedule"}
# The other traits that the compiler implements by itself are unstable, or concern unwinding.
AUTO_TRAITS = {"std::Send", "std::Sync", "std::Unpin"}
UNSTABLE_TRAITS = {"std::StructuralPartialEq", "std::TrivialClone"}
NO_GENERICS = {"params": [], "where_predicates": []}


def is_hidden(item):
    return {"other": "#[doc(hidden)]"} in item["attrs"]


def is_exhaustive(item):
    return "non_exhaustive" not in item["attrs"]


class Crate:
    def __init__(self, document, earlier=()):
        """An item with several paths keeps the one that it has in the promises `earlier`."""
        self.index = {int(key): item for key, item in document["index"].items()}
        self.definitions = {int(key): it["path"] for key, it in document["paths"].items()}
        self.paths = {}
        root = self.index[document["root"]]
        self.add_path(root["id"], root["name"], [])

        defined = {line.split(" ")[0] for line in earlier if " is another name of " not in line}

        def rank(path):
            is_in_hidden = "::".join(path.split("::")[:2]) in HIDDEN_AND_PROMISED
            return path not in defined, is_in_hidden, path.count("::"), path

        self.names = {id_: min(paths, key=rank) for id_, paths in self.paths.items()}
        self.write = Writer(self.name_of)

    def add_path(self, id_, path, ancestors):
        self.paths.setdefault(id_, set()).add(path)
        if "module" in self.index.get(id_, {}).get("inner", {}) and id_ not in ancestors:
            self.add_members(id_, path, [*ancestors, id_])

    def add_members(self, parent_id, parent_path, ancestors):
        _, parent = tagged(self.index[parent_id]["inner"])
        for item in map(self.index.get, parent.get("items") or parent.get("variants") or []):
            use = item["inner"].get("use")
            path = f"{parent_path}::{use['name'] if use else item['name']}"
            if "impl" in item["inner"] or is_hidden(item) and path not in HIDDEN_AND_PROMISED:
                continue
            if use and use["is_glob"]:
                self.add_members(use["id"], parent_path, ancestors)
            else:
                self.add_path(use["id"] if use else item["id"], path, ancestors)

    def is_own(self, id_):
        return self.index.get(id_, {}).get("crate_id") == 0

    def name_of(self, id_):
        """An item that has no public path here may move, so its modules are left out."""
        if self.is_own(id_) and id_ in self.names:
            return self.names[id_]
        crate, *_, name = self.definitions[id_]
        return f"{'std' if crate in ('core', 'alloc') else crate}::{name}"

    def promises(self):
        lines = set()
        for id_, paths in self.paths.items():
            name = self.name_of(id_)
            lines.update(f"{path} is another name of {name}" for path in paths - {name})
            if self.is_own(id_):
                lines.update(self.item(name, self.index[id_]))
        return lines

    def item(self, name, item, outer=NO_GENERICS):
        """`outer` has the generics of the `impl` that the item is in."""
        write = self.write
        kind, it = tagged(item["inner"])
        generics = it.get("generics", NO_GENERICS) if isinstance(it, dict) else NO_GENERICS
        parameters, where = write.parameters(generics), write.where(outer, generics)
        match kind:
            case "module":
                yield f"{name} is a module"
            case "macro" | "proc_macro":
                yield f"{name} is a macro"
            case "constant" | "assoc_const":
                yield f"{name} is const {write.type(it['type'])}{where}"
            case "static":
                yield f"{name} is static {'mut ' * it['is_mutable']}{write.type(it['type'])}"
            case "type_alias" | "assoc_type":
                bounds = f": {write.bounds(it['bounds'])}" if it.get("bounds") else ""
                value = f" = {write.type(it['type'])}" if it["type"] else ""
                yield f"{name} is type{parameters}{bounds}{value}{where}"
            case "function":
                words = "async " * it["header"]["is_async"] + "unsafe " * it["header"]["is_unsafe"]
                yield f"{name} is {words}fn{parameters}{write.signature(it['sig'])}{where}"
                if it["header"]["is_const"]:
                    yield f"{name} can be called in a constant"
            case "struct":
                yield f"{name} is struct{parameters}{where}"
                yield from self.fields(name, item)
                yield from self.implementations(it["impls"])
            case "enum":
                yield f"{name} is enum{parameters}{where}"
                yield from self.variants(name, item)
                yield from self.implementations(it["impls"])
            case "trait":
                bounds = f": {write.bounds(it['bounds'])}" if it["bounds"] else ""
                yield f"{name} is {'unsafe ' * it['is_unsafe']}trait{parameters}{bounds}{where}"
                yield from self.trait_items(name, it)
                yield from self.implementations(it["implementations"])
            case _:
                raise ValueError(f"{name} is of an unknown kind: {kind}")

    def fields(self, name, item):
        """Of a struct or a variant."""
        form, content = tagged(tagged(item["inner"])[1]["kind"])
        if isinstance(content, dict):
            ids, has_private = content["fields"], content["has_stripped_fields"]
        else:
            ids = [id_ for id_ in content or [] if id_ is not None]
            has_private = None in (content or [])
        fields = [self.index[id_] for id_ in ids]
        for field in fields:
            if not is_hidden(field):
                yield f"{name}.{field['name']} is {self.write.type(field['inner']['struct_field'])}"
        if is_exhaustive(item) and not has_private and not any(map(is_hidden, fields)):
            names = ", ".join(sorted(field["name"] for field in fields))
            if content is None:
                yield f"{name} has no fields"
            elif form == "tuple":
                yield f"{name} has only the fields ({names})"
            else:
                yield f"{name} has only the fields {{{names}}}"

    def variants(self, name, item):
        variants = [self.index[id_] for id_ in item["inner"]["enum"]["variants"]]
        can_be_cast = all(it["inner"]["variant"]["kind"] == "plain" for it in variants)
        number = -1
        for variant in variants:
            stated = variant["inner"]["variant"]["discriminant"]
            number = int(stated["value"]) if stated else number + 1
            if not is_hidden(variant):
                path = f"{name}::{variant['name']}"
                yield f"{path} is a variant" + f" with the number {number}" * can_be_cast
                yield from self.fields(path, variant)
        if is_exhaustive(item):
            yield f"{name} has only the variants {', '.join(sorted(it['name'] for it in variants))}"

    def trait_items(self, name, trait):
        required = []
        for item in map(self.index.get, trait["items"]):
            kind, it = tagged(item["inner"])
            if not it[{"function": "has_body", "assoc_const": "value", "assoc_type": "type"}[kind]]:
                required.append(item["name"])
            if not is_hidden(item):
                yield from self.item(f"{name}::{item['name']}", item)
        yield f"{name} requires only {{{', '.join(sorted(required))}}}"
        if trait["is_dyn_compatible"]:
            yield f"{name} can be dyn"

    def implementations(self, ids):
        write = self.write
        for item in map(self.index.get, ids):
            it = item["inner"]["impl"]
            if is_hidden(item) or it["blanket_impl"] or it["is_negative"]:
                continue
            named = [path["id"] for path in (it["trait"], it["for"].get("resolved_path")) if path]
            if any(self.is_own(id_) and id_ not in self.names for id_ in named):
                continue
            members = [each for each in map(self.index.get, it["items"]) if not is_hidden(each)]
            owner = write.type(it["for"])
            if not it["trait"]:
                for member in members:
                    yield from self.item(f"{owner}::{member['name']}", member, it["generics"])
                continue
            trait = write.path(it["trait"])
            if trait in UNSTABLE_TRAITS or it["is_synthetic"] and trait not in AUTO_TRAITS:
                continue
            yield f"{owner} implements {trait}{write.where(it['generics'])}"
            for member in members:
                if "assoc_type" in member["inner"]:
                    yield from self.item(f"<{owner} as {trait}>::{member['name']}", member)


def of_features(manifest):
    """A feature whose name starts with `_` is the crate's own."""
    package, features = manifest["package"]["name"], manifest.get("features", {})
    lines = {f"{package} has the feature {name}" for name in features if not name.startswith("_")}
    return lines | {f"{package} has {name} on by default" for name in features.get("default", [])}
