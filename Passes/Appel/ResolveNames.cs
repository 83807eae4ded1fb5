using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>Points each use of a name to its declaration.</summary>
/// <remarks>
/// <code>
/// Surface:  let var x := 1 var x := x + 1 in x end
/// Bound:    let var x#1 := 1 var x#2 := x#1 + 1 in x#2 end
/// </code>
/// No later pass needs scopes. A name that is in error is left without a symbol.
/// </remarks>
internal sealed class ResolveNames(ImmutableArray<Symbol> library, DiagnosticBag diagnostics)
    : Pass<Surface, Bound>("resolve-names", "points each name to its declaration")
{
    public override Bound Run(Surface input)
    {
        var scopes = new Scopes();
        foreach (var symbol in library.Add(Symbol.Int).Add(Symbol.String))
            scopes.Declare(symbol);
        return new(new Resolver(scopes, new NameErrors(scopes, diagnostics)).Resolve(input.Program));
    }

    private sealed class Resolver(Scopes scopes, NameErrors errors)
    {
        public Exp Resolve(Exp exp) => exp switch
        {
            VarExp e => e with { Name = Use(e.Name, Role.Variable) },
            FieldExp e => e with { Record = Resolve(e.Record) },
            IndexExp e => e with { Array = Resolve(e.Array), Index = Resolve(e.Index) },
            CallExp e => e with { Function = Use(e.Function, Role.Function), Arguments = e.Arguments.Map(Resolve) },
            NegateExp e => e with { Operand = Resolve(e.Operand) },
            InfixExp e => e with { Left = Resolve(e.Left), Right = Resolve(e.Right) },
            RecordExp e => e with { TypeName = UseType(e.TypeName), Fields = e.Fields.Map(ResolveValue) },
            ArrayExp e => new ArrayExp(UseType(e.TypeName), Resolve(e.Length), Resolve(e.Value), e.Span),
            AssignExp e => e with { Target = Resolve(e.Target), Value = Resolve(e.Value) },
            IfExp e => new IfExp(Resolve(e.Test), Resolve(e.Then), e.Else is null ? null : Resolve(e.Else), e.Span),
            WhileExp e => e with { Test = Resolve(e.Test), Body = Resolve(e.Body) },
            ForExp e => ResolveFor(e),
            SeqExp e => e with { Items = e.Items.Map(Resolve) },
            LetExp e => ResolveLet(e),
            _ => exp,
        };

        private FieldValue ResolveValue(FieldValue field) => field with { Value = Resolve(field.Value) };

        private ForExp ResolveFor(ForExp loop)
        {
            var (low, high, outside) = (Resolve(loop.Low), Resolve(loop.High), scopes.Depth);
            loop = new(Declare(loop.Counter, Role.Counter, outside), low, high, Resolve(loop.Body), loop.Span);
            scopes.CloseTo(outside);
            return loop;
        }

        private LetExp ResolveLet(LetExp let)
        {
            var outside = scopes.Depth;
            errors.OpenLets.Push(let);
            var declarations = let.Declarations.Map(ResolveDeclaration);
            errors.OpenLets.Pop();
            let = new(declarations, let.Body.Map(Resolve), let.Span);
            scopes.CloseTo(outside);
            return let;
        }

        /// <summary>A variable's scope starts after it. A batch's names all come first, for recursion.</summary>
        private Dec ResolveDeclaration(Dec declaration)
        {
            var start = scopes.Depth;
            return declaration switch
            {
                VarDec d => d with
                {
                    TypeName = d.TypeName is null ? null : UseType(d.TypeName),
                    Value = Resolve(d.Value),
                    Name = Declare(d.Name, Role.Variable, start),
                },
                TypeBatch d => d with
                {
                    Types = d.Types.Map(each => each with { Name = Declare(each.Name, Role.Type, start) })
                        .Map(ResolveType),
                },
                FunctionBatch d => d with
                {
                    Functions = d.Functions.Map(each => each with { Name = Declare(each.Name, Role.Function, start) })
                        .Map(ResolveFunction),
                },
                _ => declaration,
            };
        }

        private TypeDec ResolveType(TypeDec type) => type switch
        {
            AliasDec d => d with { Target = UseType(d.Target) },
            ArrayDec d => d with { Element = UseType(d.Element) },
            RecordDec d => d with { Fields = d.Fields.Map(field => field with { TypeName = UseType(field.TypeName) }) },
            _ => type,
        };

        private FunctionDec ResolveFunction(FunctionDec function)
        {
            var outside = scopes.Depth;
            function = function with
            {
                Parameters = function.Parameters.Map(each =>
                    new FieldDec(Declare(each.Name, Role.Parameter, outside), UseType(each.TypeName), each.Span)),
                Result = function.Result is null ? null : UseType(function.Result),
                Body = Resolve(function.Body),
            };
            scopes.CloseTo(outside);
            return function;
        }

        /// <param name="groupStart">The mark since which no name may be declared twice.</param>
        private Name Declare(Name name, Role role, int groupStart)
        {
            var symbol = new Symbol(name.Text, role, name.Span);
            var earlier = scopes.Find(name.Text, role == Role.Type);
            var isRepeated = earlier?.Depth >= groupStart;
            if (isRepeated)
                errors.DeclaredTwice(symbol, earlier!.Symbol);
            scopes.Declare(symbol, isAmbiguous: isRepeated);
            return name with { Symbol = symbol };
        }

        private Name UseType(Name name) => Use(name, Role.Type);

        private Name Use(Name name, Role role)
        {
            if (scopes.Find(name.Text, role == Role.Type) is not { } binding)
                errors.Undeclared(name, role);
            else if (binding.Symbol.IsVariable != (role == Role.Variable))
                errors.WrongRole(name, binding);
            else if (!binding.IsAmbiguous)
                return name with { Symbol = binding.Symbol };
            return name;
        }
    }
}
