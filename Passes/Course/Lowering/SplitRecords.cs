using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Scalar replacement of aggregates: turns each record into one variable for each field.</summary>
/// <remarks>
/// <code>
/// Promoted:   var p : point;                    p.x := 1;  draw(p);
/// NoRecords:  var p.x : int;  var p.y : int;    p.x := 1;  draw(p.x, p.y);
/// </code>
/// A record is passed by value and never assigned whole, so nothing can tell, and its fields can live in registers.
/// For the same reason a record that is returned can only be thrown away, so an integer stands in for it.
/// </remarks>
internal sealed class SplitRecords() : Pass<Promoted, NoRecords>(
    "split-records", "Scalar replacement of aggregates: turns a record into one variable for each field")
{
    public override NoRecords Run(Promoted input) => new((Scope)new Splitter().Split(input.Program), input.Rules);

    private sealed class Splitter
    {
        private readonly Dictionary<Symbol, ImmutableArray<Symbol>> fields = [];
        private readonly Dictionary<Symbol, Symbol> functions = [];

        public Node Split(Node node) => node switch
        {
            Field n => new Build(n.Span).Use(PartsOf(n.Root())[((RecordType)n.Record.Type).PositionOf(n.Name.Text)]),
            ReturnStatement { Value.Type: RecordType } n => n with { Value = new Build(n.Span).Int(0) },
            Scope n => (n with { Declarations = [.. n.Declarations.SelectMany(SplitDeclaration)] }).MapParts(Split),
            FunctionCall n => SplitCall(n).MapParts(Split),
            _ => node.MapParts(Split),
        };

        private IEnumerable<Declaration> SplitDeclaration(Declaration declaration) => declaration switch
        {
            VariableDeclaration { Names: [{ Symbol.Type: RecordType }, ..] } d =>
                d.Names.SelectMany(name => PartsOf(name.Symbol!)).Select(new Build(d.Span).Declare),
            FunctionDeclaration d => [SplitFunction(d)],
            _ => [declaration],
        };

        private FunctionDeclaration SplitFunction(FunctionDeclaration function)
        {
            var (build, symbol) = (new Build(function.Name.Span), Signature(function.Name.Symbol!));
            var parameters = function.Parameters.SelectMany(each => PartsOf(each.Name.Symbol!));
            return function with
            {
                Name = function.Name with { Symbol = symbol },
                Parameters = [.. parameters.Select(build.Parameter)],
                Result = function.Result is null ? null : build.Written(symbol.Type),
            };
        }

        private FunctionCall SplitCall(FunctionCall call)
        {
            var callee = Signature(call.Name.Symbol!);
            var arguments = call.Arguments.SelectMany(IEnumerable<Expression> (each) =>
                each.Type is RecordType ? PartsOf(each.Root()).Select(new Build(each.Span).Use) : [each]);
            return new(call.Name with { Symbol = callee }, [.. arguments], call.Span) { Type = callee.Type };
        }

        private Symbol Signature(Symbol function) => functions.GetValueOrDefault(function) ?? (functions[function] =
            new(SymbolKind.Function, function.Name, function.Span)
            {
                Routine = function.Routine,
                EndsLine = function.EndsLine,
                Parameters = [.. function.Parameters.SelectMany(each => PartsOf(each))],
                Type = function.Type is RecordType ? ScalarType.Int : function.Type,
            });

        private ImmutableArray<Symbol> PartsOf(Symbol variable) =>
            variable.Type is not RecordType record ? [variable]
            : fields.TryGetValue(variable, out var parts) ? parts
            : fields[variable] = [.. record.Fields.Select(
                field => Symbol.Variable($"{variable.Name}.{field.Name}", field.Type, variable.Span))];
    }
}
