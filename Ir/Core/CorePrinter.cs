using System.Text;
using Piece = OneOf.OneOf<string, Tiger.Ir.Core.Expr, System.Action>;

namespace Tiger.Ir.Core;

/// <summary>Prints the core family much as Tiger is written. Checked accesses have a <c>?</c>.</summary>
internal sealed class CorePrinter(Listing listing)
{
    // Deeper code is not indented further, or its listing would grow with the square of its depth.
    private const int DeepestIndent = 40;

    private readonly Namer<Variable> names = new();
    private readonly Namer<Region> globalNames = new();
    private readonly Namer<Procedure> functionNames = new();
    private readonly StringBuilder line = new();
    private Span lineSpan = Span.None;
    private int depth;

    public void Print(Expr program)
    {
        listing.Function = functionNames.Fresh("main");
        Statements(program);
    }

    /// <summary>A node without its parts, for a drawing of the tree.</summary>
    public string Heading(Expr expr) => expr switch
    {
        Literal e => $"{e.Value}",
        Read e => Name(e.Variable),
        Declare e => $"var {Declared(e.Variable)}",
        Assign e => $"{Name(e.Variable)} :=",
        Arithmetic e => e.Operator.Symbol(),
        Converted e => e.Conversion.Symbol(),
        Comparison e => e.Relation.Symbol(),
        StringOrder e => $"string{e.Relation.Symbol()}",
        And => "&",
        Or => "|",
        For e => $"for {Name(e.Counter)}",
        Define e => $"function {Name(e.Procedure)}({string.Join(", ", e.Parameters.Select(Declared))})",
        Apply e => Name(e.Procedure),
        ApplyRoutine e => $"@{e.Routine.Name()}",
        NewRecord => "new record",
        NewArray e => $"new {e.Elements.Name}",
        Get e => $"get {e.Region.Name}",
        Set e => $"set {e.Region.Name}",
        UncheckedGet e => $"unchecked get {e.Region.Name}",
        UncheckedSet e => $"unchecked set {e.Region.Name}",
        Require e => $"require {e.Fault}",
        _ => expr.GetType().Name.ToLowerInvariant(),
    };

    private void Statements(Expr expr)
    {
        foreach (var item in expr is Sequence { Items.Length: > 0 } sequence ? sequence.Items : [expr])
        {
            Write(item);
            EndLine();
        }
    }

    private void Write(Expr expr)
    {
        if (lineSpan.IsNone)
            lineSpan = expr.Span;
        switch (expr)
        {
            case Sequence { Items: [] }: Write("()"); break;
            case Sequence: Write("(", Indented(expr), ")"); break;
            case Declare e: Write($"{Heading(e)} := ", e.Value); break;
            case Assign e: Write($"{Name(e.Variable)} := ", e.Value); break;
            case Arithmetic or Comparison or StringOrder or And or Or when expr.Parts() is [var left, var right]:
                Write(Enclosed(left), $" {Heading(expr)} ", Enclosed(right));
                break;
            case If { Else: Sequence { Items: [] } } e: Write("if ", e.Test, " then", Indented(e.Then), "end"); break;
            case If { Else: If } e: Write("if ", e.Test, " then", Indented(e.Then), "else ", e.Else); break;
            case If e: Write("if ", e.Test, " then", Indented(e.Then), "else", Indented(e.Else), "end"); break;
            case While e: Write("while ", e.Test, " do", Indented(e.Body), "end"); break;
            case Repeat e: Write("repeat", Indented(e.Body), "while ", e.Test); break;
            case For e: Write($"{Heading(e)} := ", e.Low, " to ", e.High, " do", Indented(e.Body), "end"); break;
            case Leave e: Write("return ", e.Value); break;
            case Define e: WriteFunction(e); break;
            case NewArray e: Write($"{Heading(e)}[", e.Length, "] of ", e.Value); break;
            case Get e: Write(Access(e.Region, e.Base, e.Index, "?")); break;
            case UncheckedGet e: Write(Access(e.Region, e.Base, e.Index, "")); break;
            case Set e: Write(Access(e.Region, e.Base, e.Index, "?"), " := ", e.Value); break;
            case UncheckedSet e: Write(Access(e.Region, e.Base, e.Index, ""), " := ", e.Value); break;
            case Literal or Read or Break: Write(Heading(expr)); break;
            default: WriteCall(expr); break;
        }
    }

    /// <summary>Writes text, expressions and deferred pieces, in order.</summary>
    private void Write(params ReadOnlySpan<Piece> pieces)
    {
        foreach (var piece in pieces)
            piece.Switch(text => line.Append(text), expr => Write(expr), write => write());
    }

    private void WriteFunction(Define function)
    {
        var outer = listing.Function;
        listing.Function = Name(function.Procedure);
        Write($"{Heading(function)} =", Indented(function.Body), "end");
        EndLine();
        listing.Function = outer;
    }

    private void WriteCall(Expr call)
    {
        Write(Heading(call), "(");
        foreach (var (position, argument) in call.Parts().Index())
            Write(position == 0 ? "" : ", ", argument);
        Write(")");
    }

    private Action Access(Region region, Expr owner, Expr index, string mark) => () =>
    {
        if (region is Global)
            Write($"global.{globalNames.NameOf(region, region.Name)}");
        else if (region.Stride == 0)
            Write(Enclosed(owner), $"{mark}.{region.Name}");
        else
            Write(Enclosed(owner), region is StringRegion ? $".{region.Name}[" : $"{mark}[", index, "]");
    };

    private Action Enclosed(Expr expr) => expr is Arithmetic or Comparison or StringOrder or And or Or or NewArray
        ? () => Write("(", expr, ")")
        : () => Write(expr);

    private Action Indented(Expr body) => () =>
    {
        EndLine();
        depth++;
        Statements(body);
        depth--;
    };

    private void EndLine()
    {
        if (line.Length > 0)
            listing.Add(new string(' ', 2 * Math.Min(depth, DeepestIndent)) + line, lineSpan);
        line.Clear();
        lineSpan = Span.None;
    }

    private string Declared(Variable variable) => variable.Escapes ? $"escaping {Name(variable)}" : Name(variable);

    private string Name(Variable variable) => names.NameOf(variable, variable.Name);

    private string Name(Procedure procedure) => functionNames.NameOf(procedure, procedure.Name);
}
