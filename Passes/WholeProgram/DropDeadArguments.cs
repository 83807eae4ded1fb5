using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>
/// Dead-argument elimination: drops each parameter that its function never reads, and the arguments passed for it.
/// </summary>
/// <remarks>
/// <code>
/// f(a, 10)    function f(x, unused) return x
/// f(a)        function f(x) return x
/// </code>
/// </remarks>
internal sealed class DropDeadArguments() : Pass<LinkedCfg, LinkedCfg>(
    "drop-dead-arguments", "Dead-argument elimination: drops parameters that are never read")
{
    public override LinkedCfg Run(LinkedCfg input)
    {
        var kept = input.Functions
            .Select(function => (function.Procedure, IsRead: ParametersRead(function)))
            .Where(each => each.IsRead.Contains(false))
            .ToDictionary(each => each.Procedure, each => each.IsRead);
        return kept.Count == 0 ? input : input.Replace(input.Functions.Select(Rewrite));

        Function Rewrite(Function function)
        {
            var rewritten = function.Rewrite(instruction => instruction is Call call && kept.ContainsKey(call.Callee)
                ? call with { Arguments = Keep(call.Callee, call.Arguments) }
                : instruction);
            var parameters = Keep(function.Procedure, function.Parameters);
            return new FunctionEditor(rewritten) { Parameters = parameters }.Finish();
        }

        ImmutableArray<T> Keep<T>(Procedure procedure, ImmutableArray<T> items) =>
            kept.TryGetValue(procedure, out var isRead) ? [.. items.Where((_, position) => isRead[position])] : items;
    }

    private static bool[] ParametersRead(Function function)
    {
        if (function.Parameters.IsEmpty || !ValueAnalysis.IsAffordable(function))
            return [.. function.Parameters.Select(_ => true)];
        var values = ValueGraph.Of(function);
        var isRead = values.ReadBy(_ => true);
        return Array.ConvertAll(values.Parameters, parameter => isRead[parameter.Id]);
    }
}
