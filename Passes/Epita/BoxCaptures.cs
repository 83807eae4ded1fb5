using Tiger.Ir.Appel;

namespace Tiger.Passes.Epita;

/// <summary>
/// Assignment conversion: moves each variable that a local class captures, and that something assigns, into a box.
/// </summary>
/// <remarks>
/// <code>
/// NoValueless:    var n := 0                class C { method up() = n := n + 1 }
/// BoxedCaptures:  var n := box {value = 0}  class C { method up() = n.value := n.value + 1 }
/// </code>
/// An object can outlive the call or the iteration that declared the variable, so the next pass gives it a copy of
/// what it captures. Copies of a box still share one value.
/// </remarks>
internal sealed class BoxCaptures() : Pass<NoValueless, BoxedCaptures>(
    "box-captures", "Assignment conversion: moves assigned variables that objects capture to the heap")
{
    private const string Contents = "value";

    public override BoxedCaptures Run(NoValueless input)
    {
        var shared = new FreeVariables(input.Program).Captured();
        shared.IntersectWith(input.Program.AssignedVariables());
        return new(input.Program.RewriteBottomUp(new Boxer(shared).Rewrite));
    }

    private sealed class Boxer(HashSet<Symbol> shared)
    {
        /// <summary>For each variable, the name of the one that holds its box.</summary>
        private readonly Dictionary<Symbol, Name> boxes = [];

        public Node Rewrite(Node node) => node switch
        {
            VarExp use when IsShared(use.Name) => Open(use, new(use.Span)),
            VarDec variable when IsShared(variable.Name) => DeclareBox(variable.Name, variable.Value),
            FunctionDec function when function.Parameters.Any(each => IsShared(each.Name)) => BoxParameters(function),
            _ => node,
        };

        private bool IsShared(Name name) => shared.Contains(name.Symbol!);

        private Exp Open(VarExp use, TreeBuilder code) =>
            code.Field(code.Read(BoxOf(use.Name.Symbol!, use.Type!)), Contents, use.Type!);

        private VarDec DeclareBox(Name variable, Exp value)
        {
            var code = new TreeBuilder(variable.Span);
            var box = BoxOf(variable.Symbol!, variable.Type!);
            return code.Declare(box, code.Record(box.Type!, [(Contents, value)]));
        }

        private FunctionDec BoxParameters(FunctionDec function)
        {
            var code = new TreeBuilder(function.Name.Span);
            var declarations = function.Parameters.Select(each => each.Name).Where(IsShared)
                .Select(parameter => DeclareBox(parameter, code.Read(parameter)));
            return function with { Body = code.Let([.. declarations], function.Body) };
        }

        /// <summary>Each box has a type of its own, and so a region that no other store can touch.</summary>
        private Name BoxOf(Symbol variable, TigerType contents)
        {
            if (boxes.TryGetValue(variable, out var known))
                return known;
            var type = new RecordType(new("box", variable.Span));
            type.Fields[Contents] = new(Contents, contents, variable.Span);
            boxes[variable] = new TreeBuilder(variable.Span).NewName(variable.Name, Role.Variable, type);
            return boxes[variable];
        }
    }
}
