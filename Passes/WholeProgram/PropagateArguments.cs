using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Interprocedural constant propagation: sets a parameter to the constant that every call passes for it.
/// </summary>
/// <remarks>
/// <code>
/// f(a, 10); f(b, 10)    function f(x, base) ...
/// f(a, 10); f(b, 10)    function f(x, unused) base := 10; ...
/// </code>
/// </remarks>
internal sealed class PropagateArguments() : Pass<LinkedCfg, LinkedCfg>(
    "propagate-arguments", "Interprocedural constant propagation: moves constant arguments into their functions")
{
    public override LinkedCfg Run(LinkedCfg input)
    {
        var passed = input.Functions.SelectMany(ArgumentsIn).ToLookup(each => each.Parameter, each => each.Argument);
        return input.Replace(input.Functions.Select(function =>
        {
            var editor = new FunctionEditor(function);
            foreach (var (position, parameter) in function.Parameters.Index())
            {
                if (passed[(function.Procedure, position)].Distinct().Take(2).ToList() is not [Constant constant])
                    continue;
                editor.Parameters = editor.Parameters.SetItem(position, editor.NewTemp(parameter.Kind, "unused"));
                editor.Prepend(0, [new Move(parameter, constant, Span.None)]);
            }
            return editor.Finish();
        }));
    }

    private static IEnumerable<((Procedure, int) Parameter, Operand Argument)> ArgumentsIn(Function function)
    {
        for (var block = 0; block < function.Blocks.Length; block++)
        {
            foreach (var (index, instruction) in function.Blocks[block].Body.Index())
            {
                if (instruction is not Call call)
                    continue;
                foreach (var (position, argument) in call.Arguments.Index())
                {
                    if (!function.IsCalledBy(call) || !IsHandedOn(function, block, index, position))
                        yield return ((call.Callee, position), argument);
                }
            }
        }
    }

    /// <summary>Whether a recursive call passes a parameter on unchanged, which brings no new value.</summary>
    private static bool IsHandedOn(Function function, int block, int index, int position)
    {
        if (!ValueAnalysis.IsAffordable(function))
            return false;
        var values = ValueGraph.Of(function);
        return values.Instructions[block][index].Inputs[position] == values.Parameters[position];
    }
}
