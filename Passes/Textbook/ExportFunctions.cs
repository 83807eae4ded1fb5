using Tiger.Ir.Cfg;

namespace Tiger.Passes;

/// <summary>Linking: marks each function of the source as one that code outside the program may call.</summary>
/// <remarks>
/// <code>
/// before:  function f(link, a) ...
/// after:   exported function f(link, a) ...
/// </code>
/// An exported function is never inlined or dropped, and gets its own name as its label. The run-time library is
/// linked later, and so is not exported.
/// </remarks>
internal sealed class ExportFunctions()
    : Pass<Quads, Quads>("export-functions", "Linking: keeps every function of the source, under its own name")
{
    public override Quads Run(Quads input)
    {
        var exported = input.Functions.Skip(1).Select(function => function.Procedure).Where(each => !each.IsExternal)
            .ToDictionary(each => each, each => new Procedure(each.Name, each.Result)
            {
                Level = each.Level,
                IsExported = true,
            });
        return new([.. input.Functions.Select(function => function with
        {
            Procedure = Export(function.Procedure),
            Quads = [.. function.Quads.Select(Redirect)],
        })]);

        Procedure Export(Procedure procedure) => exported.GetValueOrDefault(procedure, procedure);

        Instruction Redirect(Instruction quad) => quad is Call call ? call with { Callee = Export(call.Callee) } : quad;
    }
}
