using Tiger.Ir.Course;

namespace Tiger.Passes.Course;

/// <summary>Name resolution: ties each name to its declaration.</summary>
/// <remarks>
/// <code>
/// CourseSurface:  var x : int;  …  let var x : float;   in x := (1);  end;  x := 2;
/// CourseBound:    var x : int;  …  let var x.2 : float; in x.2 := 1;  end;  x := 2;
/// </code>
/// Every name of a scope is visible in all of it. So a scope is read in three steps: its names, then their types,
/// then the bodies. Where names must be declared before they are used, it is read one declaration at a time.
/// </remarks>
internal sealed class ResolveNames(DiagnosticBag diagnostics)
    : Pass<CourseSurface, CourseBound>("resolve-names", "Name resolution: ties each name to its declaration")
{
    public override CourseBound Run(CourseSurface input)
    {
        var symbols = new SymbolTable(input.Rules, diagnostics);
        var resolver = new Resolver(symbols, new(symbols, input.Rules, diagnostics), input.Rules, diagnostics);
        return new((Scope)resolver.Resolve(input.Program), input.Rules);
    }

    private sealed class Resolver(
        SymbolTable symbols, TypeDefinitions types, CourseRules rules, DiagnosticBag diagnostics)
    {
        public Node Resolve(Node node) => node switch
        {
            VariableUse use => use with { Name = symbols.Resolve(use.Name, SymbolKind.Variable) },
            FunctionCall call =>
                (call with { Name = symbols.Resolve(call.Name, SymbolKind.Function) }).MapParts(Resolve),
            Parenthesised group => (Expression)Resolve(group.Inner) with { Span = group.Span },
            Operation operation when rules.HasStrictComparisons => ResolveUnchained(operation),
            Scope scope => rules.DeclaresBeforeUse ? ResolveInOrder(scope) : ResolveScope(scope),
            FunctionDeclaration function => ResolveFunction(function),
            ForLoop loop => ResolveFor(loop),
            _ => node.MapParts(Resolve),
        };

        private Node ResolveScope(Scope scope) => symbols.Within(() =>
        {
            ImmutableArray<Declaration> declarations = [.. scope.Declarations.Select(Declare)];
            types.Define([.. declarations.OfType<TypeDeclaration>()]);
            foreach (var declaration in declarations)
                GiveTypes(declaration);
            return (scope with { Declarations = declarations }).MapParts(Resolve);
        });

        private Scope ResolveInOrder(Scope scope) => symbols.Within(() =>
        {
            symbols.Foresee(scope.Declarations.OfType<FunctionDeclaration>().Select(each => each.Name));
            ImmutableArray<Declaration> declarations = [.. scope.Declarations.Select(DeclareInOrder)];
            var body = scope.Body.Select(each => (Statement)Resolve(each));
            return scope with { Declarations = declarations, Body = [.. body] };
        });

        /// <summary>The types in a declaration are looked up before its own names can hide them.</summary>
        private Declaration DeclareInOrder(Declaration declaration)
        {
            switch (declaration)
            {
                case TypeDeclaration named:
                    var meaning = types.Meaning(named.Definition);
                    var name = symbols.Declare(named.Name, SymbolKind.Type);
                    name.Symbol!.Type = meaning;
                    return named with { Name = name };
                case VariableDeclaration variables:
                    var type = types.Meaning(variables.Type);
                    return variables with { Names = [.. variables.Names.Select(each => Variable(each, type))] };
                default:
                    var function = (FunctionDeclaration)declaration;
                    var (result, parameters) = Signature(function);
                    var declared = symbols.Declare(function.Name, SymbolKind.Function);
                    declared.Symbol!.Type = result;
                    declared.Symbol.Parameters = parameters;
                    return (Declaration)ResolveFunction(function with { Name = declared });
            }
        }

        /// <summary>This is the last pass to see parentheses, which tell a chain from a nested comparison.</summary>
        private Node ResolveUnchained(Operation operation)
        {
            if (operation.Infix.IsComparison() && operation.Left is Operation left && left.Infix.IsComparison())
                diagnostics.Add(TypeErrors.ChainedComparison(operation));
            return operation.MapParts(Resolve);
        }

        private Declaration Declare(Declaration declaration) => declaration switch
        {
            TypeDeclaration d => d with { Name = symbols.Declare(d.Name, SymbolKind.Type) },
            FunctionDeclaration d => d with { Name = symbols.Declare(d.Name, SymbolKind.Function) },
            VariableDeclaration d =>
                d with { Names = [.. d.Names.Select(name => symbols.Declare(name, SymbolKind.Variable))] },
            _ => declaration,
        };

        private void GiveTypes(Declaration declaration)
        {
            if (declaration is VariableDeclaration variables)
            {
                var type = types.Meaning(variables.Type);
                foreach (var name in variables.Names)
                    name.Symbol!.Type = type;
            }
            if (declaration is FunctionDeclaration { Name.Symbol: { } symbol } function)
                (symbol.Type, symbol.Parameters) = Signature(function);
        }

        private (CourseType Result, ImmutableArray<Symbol> Parameters) Signature(FunctionDeclaration function)
        {
            var result = function.Result is null ? ScalarType.Void : types.Meaning(function.Result);
            return (result, [.. function.Parameters.Select(Parameter)]);
        }

        private Symbol Parameter(TypedName parameter) =>
            Symbol.Variable(parameter.Name.Text, types.Meaning(parameter.Type), parameter.Span);

        private Node ResolveFunction(FunctionDeclaration function) => symbols.Within(() =>
        {
            var signature = function.Name.Symbol!.Parameters;
            var parameters = function.Parameters.Select(
                (each, i) => each with { Name = Variable(each.Name, signature[i].Type) });
            return (function with { Parameters = [.. parameters] }).MapParts(Resolve);
        });

        private ForLoop ResolveFor(ForLoop loop)
        {
            var (low, high) = ((Expression)Resolve(loop.Low), (Expression)Resolve(loop.High));
            var declares = !rules.DeclaresBeforeUse && !symbols.HasVariable(loop.Counter.Text);
            return symbols.Within(() =>
            {
                var counter = declares
                    ? Variable(loop.Counter, ScalarType.Int)
                    : symbols.Resolve(loop.Counter, SymbolKind.Variable);
                var body = loop.Body.Select(each => (Statement)Resolve(each));
                return new ForLoop(counter, low, high, [.. body], loop.Span) { DeclaresCounter = declares };
            });
        }

        private Name Variable(Name name, CourseType type)
        {
            var declared = symbols.Declare(name, SymbolKind.Variable);
            declared.Symbol!.Type = type;
            return declared;
        }
    }
}
