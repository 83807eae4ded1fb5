using Tiger.Ir.Appel;
using Tiger.Passes.Appel;

namespace Tiger.Passes.Epita;

/// <summary>
/// Closure conversion: moves each local class to the outermost <c>let</c>, with its free variables as parameters.
/// </summary>
/// <remarks>
/// <code>
/// BoxedCaptures:   function adder(n: int): F =
///                    let class Add extends F { method at(x: int): int = x + n } in new Add end
/// NoLocalClasses:  function adder(n: int): F = let in new Add(n) end
///                  class Add(n: int) extends F { method at(x: int): int = x + n }
/// </code>
/// A dispatch can reach a method from outside its scope, and after the call that declared it has returned. So an
/// object is a closure: it keeps what its members use. The local functions that they call are lifted likewise, and
/// all local types move too, since the lifted code may name them.
/// </remarks>
internal sealed class LiftClasses()
    : Pass<BoxedCaptures, NoLocalClasses>("lift-classes", "Closure conversion: moves local classes to the top")
{
    public override NoLocalClasses Run(BoxedCaptures input)
    {
        var free = new FreeVariables(input.Program);
        var program = input.Program as LetExp ?? new TreeBuilder(input.Program.Span).Let([], input.Program);
        return new(free.HasLocalClasses ? new Lifter(free).Lift(program) : program);
    }

    private sealed class Lifter(FreeVariables free)
    {
        private readonly List<TypeDec> types = [];
        private readonly List<FunctionDec> functions = [];

        /// <summary>Within lifted code, the parameter that stands for each of its free variables.</summary>
        private Dictionary<Symbol, Name> parameters = [];

        public LetExp Lift(LetExp program)
        {
            var declarations = program.Declarations.Map(each => (Dec)each.MapChildren(Rewrite));
            var body = program.Body.Map(each => (Exp)Rewrite(each));
            Dec[] lifted = [new TypeBatch([.. types], program.Span), new FunctionBatch([.. functions], program.Span)];
            return program with { Declarations = [.. declarations, .. lifted], Body = body };
        }

        private Node Rewrite(Node node) => node switch
        {
            LetExp let => RewriteLet(let),
            VarExp use when parameters.TryGetValue(use.Name.Symbol!, out var parameter) =>
                new TreeBuilder(use.Span).Read(parameter),
            CallExp call => PassFreeVariables((CallExp)call.MapChildren(Rewrite)),
            NewExp { Type: ClassType type } creation => creation with
            {
                Arguments = [.. type.SelfAndAncestors().Reverse().SelectMany(each => Arguments(each.Symbol, creation))],
            },
            _ => node.MapChildren(Rewrite),
        };

        private CallExp PassFreeVariables(CallExp call) =>
            call with { Arguments = [.. call.Arguments, .. Arguments(call.Function.Symbol!, call)] };

        private IEnumerable<Exp> Arguments(Symbol callee, Exp site) => free.Of(callee)
            .Select(variable => parameters.GetValueOrDefault(variable.Symbol!, variable))
            .Select(new TreeBuilder(site.Site).Read);

        private LetExp RewriteLet(LetExp let)
        {
            List<Dec> remaining = [];
            foreach (var declaration in let.Declarations)
            {
                if (declaration is TypeBatch batch)
                    LiftTypes(batch);
                else
                    remaining.Add(declaration is FunctionBatch some ? LiftFunctions(some) : declaration);
            }
            return (LetExp)(let with { Declarations = [.. remaining] }).MapChildren(Rewrite);
        }

        private void LiftTypes(TypeBatch batch)
        {
            foreach (var type in batch.Types)
            {
                var (lifted, added) = Close(type, type.Name);
                types.Add(lifted is ClassDec declaration ? declaration with { Parameters = added } : lifted);
            }
        }

        /// <returns>The functions that stay.</returns>
        private FunctionBatch LiftFunctions(FunctionBatch batch)
        {
            foreach (var function in batch.Functions.Where(IsLifted))
            {
                var (lifted, added) = Close(function, function.Name);
                functions.Add(lifted with { Parameters = [.. lifted.Parameters, .. added] });
            }
            return batch with { Functions = batch.Functions.RemoveAll(IsLifted) };
        }

        private bool IsLifted(FunctionDec function) => free.Covers(function.Name.Symbol!);

        /// <summary>Rewrites a declaration to use new parameters in the place of its free variables.</summary>
        private (T Closed, ImmutableArray<FieldDec> Parameters) Close<T>(T declaration, Name name)
            where T : Node
        {
            var code = new TreeBuilder(name.Span);
            var variables = free.Of(name.Symbol!);
            var added = code.ParametersLike(variables);
            var outer = parameters;
            parameters = variables.Zip(added).ToDictionary(pair => pair.First.Symbol!, pair => pair.Second);
            var closed = (T)declaration.MapChildren(Rewrite);
            parameters = outer;
            return (closed, added.Map(code.Parameter));
        }
    }
}
