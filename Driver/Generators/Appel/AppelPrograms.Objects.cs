using FsCheck;
using FsCheck.Fluent;
using static Tiger.Generators.AppelSorts;
using static Tiger.Generators.Rules;

namespace Tiger.Generators;

// Classes and objects, for EPITA's Tiger. A member of an object enters the scope as a variable or a function with a
// name such as `o1.a0`, so every other rule can use it. A method calls only those declared before it, so calls end.
internal static partial class AppelPrograms
{
    private const int MethodWork = 6;

    /// <summary>A program in Appel's words, which <see cref="EpitaPrograms"/> respells, with classes.</summary>
    public static Gen<Code> WithObjects(Recipe recipe) =>
        from reckless in Chance(30)
        from functions in Gen.Choose(0, 1)
        from declared in Start(Site.Of(recipe, Number(4), reckless)).Then(1, Variable).Then(functions, Functions)
        let objects = Objects(declared.Site)
        from isLast in Chance(60)
        let items = isLast ? declared.Items.Append(objects) : Items(declared, [objects])
        from program in ListOf(Sort.Syntax, WriteBlock, items)
        select Fitted(program, recipe);

    /// <summary>Some classes, some variables of them, and statements that use those.</summary>
    private static Gen<Code> Objects(Site s) =>
        from count in Gen.Choose(2, s.Scale + 1)
        from classes in Hierarchy(s, count)
        from variables in Gen.Choose(Math.Min(s.Scale, 2), Math.Max(s.Scale - 1, 1))
        from objects in All(Enumerable.Range(0, variables).Select(index => ObjectVariable(s, classes, index)))
        let members = objects.SelectMany(each => each.Class.MembersOf(each.Variable.Name)).ToList()
        let inner = s.With(members)
        from statements in Gen.Choose(Math.Min(s.Scale, 2), Math.Max(s.Scale - 1, 1))
        let uses = Enumerable.Repeat(ObjectStatement(s, inner, classes, objects), statements)
        let declarations = classes.Select(each => each.Text).Concat(objects.Select(each => each.Text))
        let body = Block([.. uses, .. members.Select(member => Observe(inner, member))])
        from block in Phrase(Sort.Statement, $"let\n  {Lines(declarations.Select(Gen.Constant))}\nin\n  {body}\nend")
            .Binding([.. members, .. objects.Select(each => each.Variable)])
        select block;

    private static Gen<Code> Lines(IEnumerable<Gen<Code>> items) =>
        All(items).Select(parts => new Code(Sort.Syntax, each => string.Join('\n', each), parts));

    private static Gen<ImmutableList<ClassModel>> Hierarchy(Site s, int count) => count == 1
        ? Class(s, "K0", parent: null).Select(ImmutableList.Create)
        : from earlier in Hierarchy(s, count - 1)
          from parent in Among(earlier)
          from added in Class(s, $"K{earlier.Count}", parent)
          select earlier.Add(added);

    /// <summary>A class with some new attributes and methods, which overrides some that it inherits.</summary>
    private static Gen<ClassModel> Class(Site outer, string name, ClassModel? parent) =>
        from s in Any(outer with { Loop = null })
        let inherited = parent?.Members ?? []
        from attributeCount in Gen.Choose(parent is null ? 1 : 0, 2)
        from sorts in Any(s.Allowed(Sort.Int, Sort.Int, Sort.Int, Str, Ints, Point, Chain)).ArrayOf(attributeCount)
        let attributes = sorts.Select((sort, index) =>
            new Entity($"a{inherited.Count + index}", sort) { IsAssignable = true }).ToList()
        from methodCount in parent is null ? Gen.Choose(1, 3) : Any(0, 0, 1)
        from signatures in Signature(s, MethodWork, offset: 0).ArrayOf(methodCount)
        let methods = signatures.Select((each, index) => Renamed(each, $"m{inherited.Count + index}")).ToList()
        from overrides in Gen.SubListOf(inherited.Where(IsMethod))
        let model = new ClassModel(name, parent, [.. inherited, .. attributes, .. methods])
        let members = Lines(
        [
            .. attributes.Select(each =>
                Phrase(Sort.Syntax, $"var {each.Name}: {each.Sort.Name} := {Value(s.Operand, each.Sort)}")),
            .. overrides.Concat(methods).Select(each => Method(s, model, each)),
        ])
        from opening in Any($"class {name}", $"type {name} = class")
        from text in Phrase(Sort.Syntax, $"{opening} extends {parent?.Name ?? "Object"} {{\n  {members}\n}}")
        select model with { Text = text };

    /// <summary>It names <c>self</c> <c>this</c>, which the functions declared inside it can see too.</summary>
    private static Gen<Code> Method(Site s, ClassModel owner, Entity method)
    {
        var later = owner.Members.Where(IsMethod).SkipWhile(each => each != method);
        var usable = (owner with { Members = owner.Members.RemoveRange(later) }).MembersOf("this");
        var inner = s.Within(method, MethodWork).With(usable) with { Nesting = 1 };
        var body = Pick(
            (2, () => Result(inner, method.Sort)),
            (1, () => Let(inner, method.Sort, last => Summary(last, method))));
        var parameters = Commas(method.Parameters!.Select(each => Phrase(Sort.Syntax, $"{each}: {each.Sort.Name}")));
        var result = method.Sort == Sort.Statement ? "" : $": {method.Sort.Name}";
        var trace = $"print(\"{owner.Name}.{method.Name} \")";
        return Phrase(
                Sort.Syntax,
                $"method {method.Name}({parameters}){result} = let var this := self in {trace};\n  {body} end")
            .Binding([.. method.Parameters!, .. usable]);
    }

    private static Gen<ObjectModel> ObjectVariable(Site s, ImmutableList<ClassModel> classes, int index) =>
        from declared in Gen.OneOf(Any(classes[0]), Among(classes))
        from text in Phrase(Sort.Syntax, $"var o{index}: {declared.Name} := {NewObject(s, classes, declared)}")
        select new ObjectModel(new($"o{index}", Sort.Syntax), declared, text);

    /// <summary>An object of the class or of a descendant. A choice of two has their nearest common ancestor.</summary>
    private static Gen<Code> NewObject(Site s, ImmutableList<ClassModel> classes, ClassModel wanted)
    {
        var fitting = classes.Where(each => each.Fits(wanted));
        var creation = Word(Sort.Syntax, [.. fitting.Select(each => $"new {each.Name}")]);
        return Either(creation, Phrase(Sort.Syntax, $"(if {Test(s.Operand)} then {creation} else {creation})"));
    }

    /// <param name="outer">The scope without the objects, for new methods, which must not call themselves.</param>
    private static Gen<Code> ObjectStatement(
        Site outer, Site s, ImmutableList<ClassModel> classes, ImmutableArray<ObjectModel> objects) =>
        Among(objects).SelectMany(target =>
        {
            var subtypes = objects.Where(each => each.Class.Fits(target.Class)).Select(each => each.Variable);
            var sameType = objects.Where(each => each.Class == target.Class).Select(each => each.Variable);
            var member = Among(s.Where(each => each.Name.Split('.')[0] == target.Variable.Name));
            var use = member.SelectMany(each => Observe(s.Leaf, each));
            var bounds = new Bounds(Number(0), Hidden(Number(2)), new(), Trips: 3);
            return Pick(
                (6, () => Statement(s with { Nesting = 2 })),
                (2, () => Do($"{target.Variable} := {NewObject(s, classes, target.Class)}")),
                (3, () => Among(subtypes).SelectMany(source => Do($"{target.Variable} := {source}"))),
                (1, () => Among(sameType).SelectMany(other => Do($"show({target.Variable} {Any("=", "<>")} {other})"))),
                (When(s.IsReckless, 1), () => If(Test(s.Operand), Do($"{target.Variable} := nil"))),
                (s.If(Features.ForLoops, 3), () =>
                    For(s, bounds, (inner, _) => Block(use, Statement(inner with { Nesting = 0 })))),
                (s.If(Features.ForLoops | Features.Rulings, 2), () =>
                    For(outer, bounds, (inner, _) => Block(use, LocalClass(inner, target, use)))),
                (s.If(Features.Recursion | Features.Rulings, 2), () => Factory(outer, target, use)));
        });

    /// <summary>A subclass that uses local variables and functions, and whose object outlives them.</summary>
    private static Gen<Code> LocalClass(Site s, ObjectModel target, Gen<Code> use) =>
        from functions in Gen.Choose(0, 1)
        from declared in Nothing(s with { Nesting = 1, Work = MethodWork }).Then(2, Variable).Then(functions, Functions)
        from local in Class(declared.Site, "Local", target.Class)
        let escape = Phrase(
            Sort.Statement, $"let {Gen.Constant(local.Text)}\nin {target.Variable} := new Local end")
        let statements = new[] { Either(escape, If(Test(s.Operand), escape)), use, Statement(declared.Site), use }
        from block in Block(Items(declared, statements))
        select block;

    /// <summary>A recursive function with a local class, so that several calls have variables for objects.</summary>
    private static Gen<Code> Factory(Site s, ObjectModel target, Gen<Code> use)
    {
        var depth = new Entity("level", Sort.Int);
        var local = LocalClass(s.With(depth), target, use);
        var recur = Phrase(Sort.Syntax, $"if level > 0 then make(level - 1)");
        return Phrase(
                Sort.Statement,
                $"let function make(level: int) = ({use};\n  {local};\n  {recur};\n  {use})\nin make(2) end")
            .Binding(depth);
    }

    /// <summary>No declaration can have the name of an object's attribute.</summary>
    private static bool CanBeHidden(Entity variable) => variable.IsAssignable && !variable.Name.Contains('.');

    private static bool IsMethod(Entity member) => member.Parameters is not null;

    private static Entity Renamed(Entity member, string name) => new(name, member.Sort)
    {
        IsAssignable = member.IsAssignable,
        Parameters = member.Parameters,
        Work = member.Work,
    };

    /// <param name="Members">With those that it inherits, in the order of their first declarations.</param>
    private sealed record ClassModel(string Name, ClassModel? Parent, ImmutableList<Entity> Members)
    {
        public Code Text { get; init; } = Code.Word(Sort.Syntax, "");

        public bool Fits(ClassModel wanted) => Name == wanted.Name || Parent?.Fits(wanted) == true;

        public List<Entity> MembersOf(string owner) =>
            [.. Members.Select(each => Renamed(each, $"{owner}.{each.Name}"))];
    }

    private sealed record ObjectModel(Entity Variable, ClassModel Class, Code Text);
}
