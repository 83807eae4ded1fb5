using Tiger.Ir.Core;
using Tiger.Ir.Course;
using Scope = Tiger.Ir.Course.Scope;

namespace Tiger.Passes.Course;

/// <summary>The work of <see cref="Elaborate"/>: declarations and statements.</summary>
internal sealed partial class Elaborator
{
    private readonly Dictionary<Symbol, Variable> variables = [];
    private readonly Dictionary<Symbol, Procedure> procedures = [];
    private readonly ArrayStorage arrays;

    public Elaborator(Scope program)
    {
        arrays = new(program);
        var body = Translate(program);
        Program = new Sequence([.. arrays.Pools, body], program.Span);
    }

    public Expr Program { get; }

    /// <summary>Each variable that holds an array, with its type.</summary>
    public IEnumerable<(Variable Variable, ArrayType Type)> Arrays =>
        variables.Where(each => each.Key.Type is ArrayType).Select(each => (each.Value, (ArrayType)each.Key.Type));

    private Expr Translate(Statement statement) => statement switch
    {
        Scope s => new Sequence([.. s.Declarations.SelectMany(Translate), Translate(s.Body, s.Span)], s.Span),
        AssignStatement { Targets: [Slot slot] } s => new CoreForms(s.Span).Let(Translate(s.Value), value =>
            new UncheckedSet(
                arrays.RegionOf(slot.Array.Type), ArrayOf(slot), Translate(slot.Offset), value, slot.Span)),
        AssignStatement s => new Assign(VariableOf(s.Targets[0].Root()), Translate(s.Value), s.Span),
        ArrayCopy s => arrays.Copy((ArrayType)s.Target.Type, Translate(s.Target), Translate(s.Source), new(s.Span)),
        CallStatement s => new Sequence([Translate(s.Call), new Sequence([], s.Span)], s.Span),
        IfStatement s => new If(Translate(s.Test), Translate(s.Then, s.Span), Translate(s.Else, s.Span), s.Span),
        WhileLoop s => new While(Translate(s.Test), Translate(s.Body, s.Span), s.Span),
        CountedLoop s => new For(
            VariableOf(s.Counter.Symbol!), Translate(s.Low), Translate(s.High), Translate(s.Body, s.Span), s.Span),
        BreakStatement s => new Break(s.Span),
        ReturnStatement s => new Leave(Translate(s.Value), s.Span),
        Release s => arrays.Release(s.Variable.Symbol!),
        _ => throw new ArgumentException($"Unknown statement {statement.GetType().Name}.", nameof(statement)),
    };

    private Expr Translate(ImmutableArray<Statement> statements, Span span) =>
        statements is [var only] ? Translate(only) : new Sequence([.. statements.Select(Translate)], span);

    private IEnumerable<Expr> Translate(Declaration declaration) => declaration switch
    {
        VariableDeclaration d => d.Names.SelectMany(name => Declare(name.Symbol!, d)),
        FunctionDeclaration d => [Define(d)],
        _ => [],
    };

    private Expr[] Declare(Symbol symbol, VariableDeclaration declaration)
    {
        var (variable, span) = (VariableOf(symbol), symbol.Span);
        var scalar = symbol.Type.Innermost;
        var zero = scalar.Basis == Basis.String ? new Text("") : Constant.ZeroOf(scalar.Kind);
        var initial = declaration.Initial is null ? new Literal(zero, span) : Translate(declaration.Initial);
        if (symbol.Type is not ArrayType type || initial is Literal { Value: Nil })
            return [new Declare(variable, initial, span)];
        return declaration.Borrows
            ? arrays.Borrow(symbol, variable, initial)
            : [new Declare(variable, arrays.Make(type, initial, span), span)];
    }

    private Define Define(FunctionDeclaration function)
    {
        var (procedure, span) = (ProcedureOf(function.Name.Symbol!), function.Name.Span);
        var body = function.Body switch
        {
            [.., ReturnStatement last] =>
                new Sequence([Translate(function.Body[..^1], span), Translate(last.Value)], span),

            // The end is never reached, but the body must have the kind of the result.
            _ when procedure.Result != Kind.None =>
                new Sequence([Translate(function.Body, span), new CoreForms(span).Zero(procedure.Result)], span),
            _ => Translate(function.Body, span),
        };
        return new(procedure, [.. function.Parameters.Select(each => VariableOf(each.Name.Symbol!))], body, span);
    }

    private Variable VariableOf(Symbol symbol) =>
        variables.GetValueOrDefault(symbol) ?? (variables[symbol] = new(symbol.Name, symbol.Type.Kind));

    private Procedure ProcedureOf(Symbol symbol) =>
        procedures.GetValueOrDefault(symbol) ?? (procedures[symbol] = new(symbol.Name, symbol.Type.Kind));
}
