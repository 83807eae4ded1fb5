using Tiger.Ir.Appel;

namespace Tiger.Passes.Appel;

/// <summary>Name resolution: points each use of a name to its declaration.</summary>
/// <remarks>
/// <code>
/// Surface:  let var x := 1 var x := x + 1 in x end
/// Bound:    let var x#1 := 1 var x#2 := x#1 + 1 in x#2 end
/// </code>
/// No later pass needs scopes. A name that is in error is left without a symbol.
/// </remarks>
internal sealed class ResolveNames(ImmutableArray<Symbol> library, DiagnosticBag diagnostics)
    : Pass<Surface, Bound>("resolve-names", "Name resolution: points each name to its declaration")
{
    public override Bound Run(Surface input)
    {
        var scopes = new Scopes(input.Rules);
        foreach (var symbol in library.Add(Symbol.Int).Add(Symbol.String))
            scopes.Declare(symbol);
        if (input.Rules.HasObjects)
            scopes.Declare(Symbol.Object);
        var resolver = new Resolver(library, scopes, new NameErrors(scopes, input.Rules, diagnostics));
        return new(resolver.Resolve(input.Program), input.Rules);
    }

    private sealed class Resolver(ImmutableArray<Symbol> library, Scopes scopes, NameErrors errors)
    {
        /// <summary>A method's <c>self</c> is visible in its body, but not in a function or class there.</summary>
        private Symbol? visibleSelf;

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
            NewExp e => e with { TypeName = UseType(e.TypeName) },
            MethodCallExp e => e with { Receiver = Resolve(e.Receiver), Arguments = e.Arguments.Map(Resolve) },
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
            let = let with { Declarations = declarations, Body = let.Body.Map(Resolve) };
            scopes.CloseTo(outside);
            return let;
        }

        /// <summary>A variable's scope starts after it. A batch's names all come first, for recursion.</summary>
        private Dec ResolveDeclaration(Dec declaration)
        {
            var start = scopes.Depth;
            return declaration switch
            {
                VarDec d => ResolveInitialiser(d) with { Name = Declare(d.Name, Role.Variable, start) },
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

        private VarDec ResolveInitialiser(VarDec variable) =>
            variable with { TypeName = UseTypeIfAny(variable.TypeName), Value = Resolve(variable.Value) };

        private TypeDec ResolveType(TypeDec type) => type switch
        {
            AliasDec d => d with { Target = UseType(d.Target) },
            ArrayDec d => d with { Element = UseType(d.Element) },
            RecordDec d => d with { Fields = d.Fields.Map(field => field with { TypeName = UseType(field.TypeName) }) },
            ClassDec d => ResolveClass(d),
            _ => type,
        };

        private ClassDec ResolveClass(ClassDec declaration)
        {
            var outerSelf = visibleSelf;
            visibleSelf = null;
            errors.OpenClasses.Push(declaration);
            var parent = UseTypeIfAny(declaration.Parent);
            var members = declaration.Members.Map(ResolveMember);
            errors.OpenClasses.Pop();
            visibleSelf = outerSelf;
            return declaration with { Parent = parent, Members = members };
        }

        /// <summary>A member gets a symbol, but enters no scope: a bare name never finds it.</summary>
        private Dec ResolveMember(Dec member) => member switch
        {
            VarDec d => ResolveInitialiser(d) with { Name = WithSymbol(d.Name, Role.Attribute) },
            FunctionBatch d => d with
            {
                Functions = d.Functions.Map(each => each with { Name = WithSymbol(each.Name, Role.Method) })
                    .Map(ResolveFunction),
            },
            _ => member,
        };

        private static Name WithSymbol(Name name, Role role) => name with { Symbol = new(name.Text, role, name.Span) };

        private FunctionDec ResolveFunction(FunctionDec function)
        {
            var outside = scopes.Depth;
            var outerSelf = visibleSelf;
            var self = function.Self is null ? null : Declare(function.Self, Role.Self, outside);
            visibleSelf = self?.Symbol;

            // A parameter may hide self, so it is of another group.
            var start = scopes.Depth;
            function = function with
            {
                Self = self,
                Parameters = function.Parameters.Map(each =>
                    new FieldDec(Declare(each.Name, Role.Parameter, start), UseType(each.TypeName), each.Span)),
                Result = UseTypeIfAny(function.Result),
                Body = function.Body is PrimitiveExp body ? Supply(body, function.Name) : Resolve(function.Body),
            };
            visibleSelf = outerSelf;
            scopes.CloseTo(outside);
            return function;
        }

        private PrimitiveExp Supply(PrimitiveExp body, Name primitive) =>
            body with { Library = library.FirstOrDefault(function => function.Name == primitive.Text) };

        /// <param name="groupStart">The mark since which no name may be declared twice.</param>
        private Name Declare(Name name, Role role, int groupStart)
        {
            var symbol = new Symbol(name.Text, role, name.Span);
            var earlier = scopes.Find(name.Text, role);
            var isRepeated = earlier?.Depth >= groupStart;
            if (isRepeated)
                errors.DeclaredTwice(symbol, earlier!.Symbol);
            scopes.Declare(symbol, isAmbiguous: isRepeated);
            return name with { Symbol = symbol };
        }

        private Name UseType(Name name) => Use(name, Role.Type);

        private Name? UseTypeIfAny(Name? name) => name is null ? null : UseType(name);

        private Name Use(Name name, Role role)
        {
            var binding = scopes.Find(name.Text, role);
            while (binding is { Symbol.Role: Role.Self } && binding.Symbol != visibleSelf)
                binding = binding.Hidden;
            if (binding is null)
                errors.Undeclared(name, role);
            else if (binding.Symbol.IsVariable != (role == Role.Variable))
                errors.WrongRole(name, binding);
            else if (!binding.IsAmbiguous)
                return name with { Symbol = binding.Symbol };
            return name;
        }
    }
}
