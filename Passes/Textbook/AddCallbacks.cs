using Tiger.Ir.Core;

namespace Tiger.Passes;

/// <summary>
/// Linking: gives each outermost function a second entry, for callers that know nothing of static links.
/// </summary>
/// <remarks>
/// <code>
/// before:  function f(link, a) = ...;  beep()
/// after:   function f(link, a) = ...;  function callback_f(a) = f(global.frame, a);  global.frame := @frame(); beep()
/// </code>
/// The link of an outermost function is always main's frame, of which there is only one. Only a program that calls
/// an external function can be called back, so any other is left as it is.
/// </remarks>
internal sealed class AddCallbacks() : Pass<NoNesting, NoNesting>(
    "add-callbacks", "Linking: lets assembly call the outermost functions without a static link")
{
    private const string Prefix = "callback_";

    public override NoNesting Run(NoNesting input)
    {
        var callsExternal = false;
        input.Program.ForEachNode(expr => callsExternal |= expr is Apply { Procedure.IsExternal: true });
        if (!callsExternal || input.Program is not Sequence program)
            return input;
        var mainFrame = new Global("frame", Kind.Reference);
        var code = new CoreBuilder(Span.None);
        var keepFrame =
            new UncheckedSet(mainFrame, code.Nil, code.Number(0), StaticChain.OwnFrame(Span.None), Span.None);
        var link = new UncheckedGet(mainFrame, code.Nil, code.Number(0), Span.None);
        var outermost = program.Items.OfType<Define>().Where(function => function.Procedure.Level?.Depth == 1);
        var callbacks = outermost.Select(function => CallbackOf(function, link));
        return new(new Sequence([keepFrame, .. program.Items[..^1], .. callbacks, program.Items[^1]], program.Span));
    }

    private static Define CallbackOf(Define function, Expr link)
    {
        var (procedure, span) = (function.Procedure, function.Span);
        ImmutableArray<Variable> parameters =
            [.. function.Parameters[1..].Select(each => new Variable(each.Name, each.Kind))];
        var call = new Apply(procedure, [link, .. parameters.Select(each => new Read(each, span))], span);
        return new(new(Prefix + procedure.Name, procedure.Result), parameters, call, span);
    }
}
