using Tiger.Ir.Core;
using Tiger.Ir.Course;
using Tiger.Ir.QuadFiles;

namespace Tiger.Passes.QuadFiles;

/// <summary>Turns a core program, from any dialect, into a quad file of the 2019 format.</summary>
/// <remarks>
/// The format has only numbers, arrays of a fixed length that are never assigned, and the variables of a function
/// itself and of <c>main</c>. The first other thing that a program needs is reported.
/// </remarks>
internal sealed class CoreToQuadFile
{
    private readonly DiagnosticBag diagnostics;
    private readonly Dictionary<Procedure, string> procedures = [];
    private readonly UniqueNames functionNames = new([.. FileNames.LibraryNames, "main"]);
    private readonly List<FunctionWriter> functions = [];
    private readonly List<(Procedure Callee, int Position, Storage Argument, Span Span)> passedArrays = [];

    private CoreToQuadFile(Dictionary<Variable, ItemType> arrayTypes, DiagnosticBag diagnostics) =>
        (ArrayTypes, this.diagnostics, Main) = (arrayTypes, diagnostics, new(this, null));

    public FunctionWriter Main { get; }

    public Dictionary<Variable, Storage> Variables { get; } = [];

    public Dictionary<Variable, ItemType> ArrayTypes { get; }

    /// <param name="arrays">The types that are known. Another array parameter takes the type of its arguments.</param>
    public static QuadFile Write(
        Expr program, IEnumerable<(Variable Variable, ArrayType Type)> arrays, DiagnosticBag diagnostics)
    {
        var writer = new CoreToQuadFile(
            arrays.ToDictionary(each => each.Variable, each => new ItemType(each.Type.Element.Kind, each.Type.Count)),
            diagnostics);
        writer.Main.WriteBody(program);
        writer.TypeParameters();
        return new(QuadFormat.Of2019, [.. writer.functions.Append(writer.Main).Select(function => function.Finish())]);
    }

    public static Diagnostic CannotSay(string what, Span span) =>
        new(Category.Limit, span, $"the course's quad format has no way to express {what}")
        {
            Help = "`--stop-after=flatten` prints this compiler's own quads, which can say everything",
        };

    public void Refuse(string what, Span span)
    {
        if (!diagnostics.HasErrors)
            diagnostics.Add(CannotSay(what, span));
    }

    public string NameOf(Procedure procedure) =>
        procedures.GetValueOrDefault(procedure) ?? (procedures[procedure] = functionNames.Take(procedure.Name));

    /// <summary>
    /// A label is unique in the file, for back ends that put all labels and functions in one name space.
    /// </summary>
    public string NewLabel(string wanted) => functionNames.Take(wanted);

    public void Define(Define definition)
    {
        var function = new FunctionWriter(this, definition);
        functions.Add(function);
        function.WriteBody(definition.Body);
    }

    public void NotePassed(Procedure callee, int position, Storage array, Span span) =>
        passedArrays.Add((callee, position, array, span));

    private void TypeParameters()
    {
        var callees = functions.ToDictionary(function => function.Procedure!);
        var uses = passedArrays.ToLookup(each => each.Argument);
        var typed = new Stack<Storage>(uses.Select(group => group.Key).Where(array => array.Type.IsArray));
        while (typed.TryPop(out var array))
        {
            foreach (var (callee, position, _, span) in uses[array])
            {
                var parameter = callees[callee].Parameters[position];
                if (!parameter.Type.IsArray)
                    typed.Push(parameter);
                else if (parameter.Type != array.Type)
                    Refuse("a parameter that takes arrays of several lengths", span);
                parameter.Type = array.Type;
            }
        }
        var parameters = functions.SelectMany(function => function.Parameters);
        foreach (var parameter in parameters.Where(each => each.Type.Kind == Kind.Reference))
            Refuse("a parameter that is a string, a record, or an array that no call passes", parameter.Word.Span);
    }
}
