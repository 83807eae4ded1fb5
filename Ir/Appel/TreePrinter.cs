using System.Text;

namespace Tiger.Ir.Appel;

/// <summary>Writes a tree as Tiger source, with as few parentheses as keep its shape.</summary>
/// <remarks>It adds what the tree knows: <c>x#2</c> for the second <c>x</c> declared, and <c>x#2:int</c>.</remarks>
internal sealed partial class TreePrinter(Listing listing, AppelRules rules)
{
    private const int DeepestIndent = 40;

    private readonly StringBuilder line = new();
    private readonly NameSupply functionNames = new();
    private readonly Dictionary<Symbol, int> numbers = [];
    private readonly Dictionary<string, int> declarationsOf = [];
    private Span lineSpan;
    private int indent;

    public void Print(Exp program)
    {
        listing.Function = functionNames.Fresh("main");
        lineSpan = program.Span;
        Write(program);
        EndLine();
    }

    private static bool ReachesRight(Exp exp) => exp is IfExp or WhileExp or ForExp or AssignExp or ArrayExp;

    /// <summary>Whether an <c>else</c> written after it would join an <c>if</c> inside it.</summary>
    private static bool TakesElse(Exp exp) =>
        exp is IfExp { Else: null } || (ReachesRight(exp) && TakesElse((Exp)exp.Children()[^1]));

    private void Write(Node node)
    {
        switch (node)
        {
            case Name name: Write(name); break;
            case VarExp or FieldExp or IndexExp: WritePlace((Exp)node).WriteType(node); break;
            case CallExp e: Write(e.Function).WriteList("(", e.Arguments, ")").WriteType(e); break;
            case NegateExp e: Write("-").WriteOperand(e.Operand, int.MaxValue); break;
            case InfixExp e: WriteInfix(e); break;
            case RecordExp e: Write(e.TypeName).WriteList(" {", e.Fields, "}"); break;
            case FieldValue e: Write(e.Field).Write(" = ").Write(e.Value); break;
            case ArrayExp e: Write(e.TypeName).WriteList(" [", [e.Length], "] of ").Write(e.Value); break;
            case AssignExp e: WritePlace(e.Target).Write(" := ").Write(e.Value); break;
            case IfExp e: WriteIf(e); break;
            case WhileExp e: WriteList("while ", [e.Test], " do").WriteBody(e.Body); break;
            case ForExp e:
                Write("for ").Write(e.Counter).WriteList(" := ", [e.Low], " to ").WriteList("", [e.High], " do");
                WriteBody(e.Body);
                break;
            case SeqExp e: WriteSequence(e); break;
            case LetExp { IsImplicit: true, Body.IsEmpty: true } e: WriteProgram(e.Declarations); break;
            case LetExp e: WriteLet(e); break;
            case StringExp e: WriteString(e.Bytes); break;
            case NewExp e: Write("new ").Write(e.TypeName).WriteUnlessEmpty(e.Arguments); break;
            case MethodCallExp e: WriteMethodCall(e); break;
            case RequireExp e: WriteList($"{e.Label()}(", [e.Value, e.Limit], ")"); break;
            case DowncastExp e: WriteList("(", [e.Record], $" as {e.Type!.Name})"); break;
            case Dec or TypeDec or FunctionDec or FieldDec: WriteDeclaration(node); break;
            default: Write(node.Label()); break;
        }
    }

    private void WriteDeclaration(Node declaration)
    {
        switch (declaration)
        {
            case VarDec { TypeName: null } d: Write("var ").Write(d.Name).WriteType(d.Name).WriteValue(d.Value); break;
            case VarDec d: Write("var ").Write(d.Name).Write(": ").Write(d.TypeName).WriteValue(d.Value); break;
            case AliasDec d: Write("type ").Write(d.Name).Write(" = ").Write(d.Target); break;
            case ArrayDec d: Write("type ").Write(d.Name).Write(" = array of ").Write(d.Element); break;
            case RecordDec d: Write("type ").Write(d.Name).WriteFields(d.Prefix, d.Fields); break;
            case ClassDec d: WriteClass(d); break;
            case ImportDec d: Write("import ").Write(d.Path); break;
            case FieldDec d: Write(d.Name).Write(": ").Write(d.TypeName); break;
            case FunctionDec d: WriteFunction(d); break;
        }
    }

    private void WriteValue(Exp value) => Write(" := ").Write(value);

    private void WriteFields(Name? prefix, ImmutableArray<FieldDec> fields) =>
        WriteList(prefix is null ? " = {" : $" = {prefix.Text} + {{", fields, "}");

    private void WriteString(string bytes) =>
        Write(rules.HasEpitaTokens ? $"\"{string.Concat(bytes.Select(EpitaEscape))}\"" : new Text(bytes).ToString());

    private static string EpitaEscape(char code) => code switch
    {
        '\n' => "\\n",
        '\t' => "\\t",
        '"' or '\\' => $"\\{code}",
        < ' ' or > '~' => $"\\x{(int)code:x2}",
        _ => $"{code}",
    };

    /// <summary>A direct call names the class of its version, as in <c>shape.Circle::area()</c>.</summary>
    private void WriteMethodCall(MethodCallExp call) => WritePlace(call.Receiver)
        .Write(call.Target is { } target ? $".{target.Owner.Name}::" : ".")
        .WriteList($"{call.Method.Text}(", call.Arguments, ")")
        .WriteType(call);

    private void WriteFunction(FunctionDec function)
    {
        var outer = listing.Function;
        listing.Function = functionNames.Fresh(function.Name.Text);
        Write($"{function.Label()} ").Write(function.Name).WriteList("(", function.Parameters, ")");
        if (function.Result is not null)
            Write(": ").Write(function.Result);
        if (function.Body is not PrimitiveExp)
            Write(" =").WriteBody(function.Body);
        EndLine();
        listing.Function = outer;
    }

    private TreePrinter WritePlace(Exp place) => place switch
    {
        FieldExp e => WritePlace(e.Record).Write(".").Write(e.Field),
        IndexExp e => WritePlace(e.Array).WriteList("[", [e.Index], "]"),
        _ => Write(((VarExp)place).Name),
    };

    private void WriteInfix(InfixExp infix)
    {
        var precedence = infix.Operator.Precedence();
        WriteOperand(infix.Left, infix.Operator.IsComparison() ? precedence + 1 : precedence);
        Write($" {infix.Operator.Spelling()} ").WriteOperand(infix.Right, precedence + 1);
    }

    private void WriteOperand(Exp operand, int leastPrecedence)
    {
        if (ReachesRight(operand) || (operand is InfixExp infix && infix.Operator.Precedence() < leastPrecedence))
            WriteList("(", [operand], ")");
        else
            Write(operand);
    }

    private TreePrinter Write(Name name)
    {
        if (name.Symbol is not { Span.IsNone: false, Role: not (Role.Attribute or Role.Method or Role.Self) } symbol)
            return Write(name.Text);
        if (!numbers.TryGetValue(symbol, out var number))
            number = numbers[symbol] = declarationsOf[name.Text] = declarationsOf.GetValueOrDefault(name.Text) + 1;
        return Write($"{name.Text}#{number}");
    }

    private TreePrinter WriteType(Node node) =>
        node.Type is { Kind: not Kind.None } type ? Write($":{type.Name}") : this;
}
