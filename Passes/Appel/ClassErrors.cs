using Tiger.Ir.Appel;
using static Tiger.Ir.Wording;

namespace Tiger.Passes.Appel;

/// <summary>The wording of errors in classes and their members.</summary>
internal static class ClassErrors
{
    public static Diagnostic NotClass(Name name, string help) =>
        Error(name.Span, $"{Quote(name.Text)} is not a class") with
        {
            Notes = [new(name.Symbol!.Span, "declared here")],
            Help = help,
        };

    public static Diagnostic Cycle(ClassType type, ClassType parent, Name written)
    {
        const int MostNotes = 4;
        var between = parent.SelfAndAncestors().TakeWhile(each => each != type).Take(MostNotes);
        return Error(written.Span, $"the class {Quote(type.Name)} descends from itself") with
        {
            Notes = [.. between.Select(each => new Note(each.Span, "by way of this"))],
        };
    }

    public static Diagnostic TooManyAncestors(Name name) =>
        new(Category.Limit, name.Span, $"{Quote(name.Text)} has more than {Limits.Ancestors:N0} ancestors, the limit");

    public static Diagnostic DeclaredTwice(string noun, Name second, Span first) =>
        Error(second.Span, $"the {noun} {Quote(second.Text)} is declared twice") with
        {
            Label = "the second declaration",
            Notes = [new(first, "the first")],
        };

    /// <param name="declarations">Those of the class and its ancestors, with the members not yet known.</param>
    public static Diagnostic NoSuchMember(ClassType owner, Name use, Role role, IEnumerable<ClassDec> declarations)
    {
        var members = declarations.SelectMany(each => each.Members).SelectMany(Tree.Declared)
            .Select(each => each.Name.Symbol!).ToList();
        var noun = role == Role.Method ? "method" : "attribute";
        if (members.Find(each => each.Name == use.Text && each.Role == role) is { } later)
        {
            return Error(use.Span, $"the {noun} {Quote(use.Text)} is used before it is declared") with
            {
                Notes = [new(later.Span, "declared here")],
                Help = "members become known in the order of the text, so move its declaration up",
            };
        }
        var error = Error(use.Span, $"{Quote(owner.Name)} has no {noun} named {Quote(use.Text)}");
        return error with
        {
            Notes = [new(owner.Span, "the class is declared here")],
            Help = members.Exists(each => each.Name == use.Text) ? OtherSortOfMember(use, role)
                : Spelling.Suggest(use.Text, members.Where(each => each.Role == role).Select(each => each.Name))
                ?? "members are found by the declared class of what stands before the `.`, not by the object's own",
        };
    }

    public static Diagnostic Inherited(RecordField attribute, RecordField inherited) =>
        Error(attribute.Span, $"the attribute {Quote(attribute.Name)} is already inherited") with
        {
            Notes = [new(inherited.Span, "an ancestor declares it here")],
            Help = "only a method can be overridden; give this attribute another name",
        };

    public static Diagnostic OverrideDiffers(Method method, Method overridden) =>
        Error(method.Symbol.Span, $"{Quote(method.Symbol.Name)} overrides a method of other types") with
        {
            Label = $"this one is {TypesOf(method)}",
            Notes = [new(overridden.Symbol.Span, $"that of {Quote(overridden.Owner.Name)} is {TypesOf(overridden)}")],
            Help = "an override has exactly the same parameter types and result type",
        };

    private static string OtherSortOfMember(Name use, Role wanted) => wanted == Role.Method
        ? "it is an attribute, so leave out the `(...)`"
        : $"it is a method, so call it: {Quote($"{use.Text}(...)")}";

    private static string TypesOf(Method method) => Quote(
        $"({string.Join(", ", method.Parameters.Select(each => each.Name))})"
        + (method.Result == TigerType.Void ? "" : $": {method.Result.Name}"));

    private static Diagnostic Error(Span span, string message) => new(Category.Type, span, message);
}
