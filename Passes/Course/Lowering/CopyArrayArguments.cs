using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Call by value: spells out the copies, in the dialects that pass and assign arrays by value.</summary>
/// <remarks>
/// <code>
/// NoRecords:       function f(a : row) begin a[0] := 1; end;                                  b := g();
/// ExplicitCopies:  function f(a : row) begin let var a.2 : row := a; in a.2[0] := 1; end; end;  copy g() into b;
/// </code>
/// The callee copies, and only when the difference could be seen: when it changes its parameter, or may change
/// the original. A result needs no copy of its own, since it is at once copied into a variable or thrown away.
/// </remarks>
internal sealed class CopyArrayArguments() : Pass<NoRecords, ExplicitCopies>(
    "copy-array-arguments", "Call by value: copies the arrays that are passed or assigned by value")
{
    public override ExplicitCopies Run(NoRecords input)
    {
        if (input.Rules.WholeArrays == WholeArrays.Shared)
            return new(input.Program, input.Rules);
        var usage = new VariableUsage(input.Program);
        return new(
            input.Program.RewriteBottomUp(node => node switch
            {
                AssignStatement { Value.Type: ArrayType } n => new ArrayCopy(n.Targets[0], n.Value, n.Span),
                FunctionDeclaration function => CopyOnEntry(function, usage),
                _ => node,
            }),
            input.Rules);
    }

    private static FunctionDeclaration CopyOnEntry(FunctionDeclaration function, VariableUsage usage)
    {
        var parameters = function.Parameters.ToBuilder();
        List<Declaration> copies = [];
        for (var position = 0; position < parameters.Count; position++)
        {
            if (!usage.NeedsCopy(function, parameters[position]))
                continue;
            var copy = parameters[position].Name.Symbol!;
            var build = new Build(copy.Span);
            var original = build.Temporary(copy.Type, copy.Name);
            parameters[position] = build.Parameter(original);
            copies.Add(build.Declare(copy) with { Initial = build.Use(original) });
        }
        return copies.Count == 0 ? function : function with
        {
            Parameters = parameters.DrainToImmutable(),
            Body = [new Scope([.. copies], function.Body, function.Name.Span)],
        };
    }
}
