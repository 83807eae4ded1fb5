namespace Tiger.Ir.Appel;

// Where lines break, and how far they are indented.
internal sealed partial class TreePrinter
{
    private const int NodesOnOneLine = 18;

    /// <summary>Whether a form is small enough for one line. It looks at no more nodes than would fit.</summary>
    private static bool IsShort(Exp exp)
    {
        var room = NodesOnOneLine;
        bool Fits(Node node) => --room >= 0 && node is not (LetExp or WhileExp or ForExp) && node.Children().All(Fits);
        return Fits(exp);
    }

    private void WriteIf(IfExp choice)
    {
        WriteList("if ", [choice.Test], " then");
        var then = choice.Else is not null && TakesElse(choice.Then)
            ? new SeqExp([choice.Then], choice.Then.Span)
            : choice.Then;
        WriteBody(then);
        if (choice.Else is null)
            return;
        if (IsShort(choice))
            Write(" else");
        else
            StartLine(choice.Else.Span).Write("else");
        if (choice.Else is IfExp next)
            Write(" ").Write(next);
        else
            WriteBody(choice.Else);
    }

    private void WriteBody(Exp body)
    {
        if (body is SeqExp || IsShort(body))
            Write(" ").Write(body);
        else
            WriteLines([body], "");
    }

    private void WriteSequence(SeqExp sequence)
    {
        if (IsShort(sequence))
            WriteList("(", sequence.Items, ")", "; ");
        else
            Write("(").WriteLines(sequence.Items, ";").StartLine(Span.None).Write(")");
    }

    private static ImmutableArray<Node> OutOfBatches(ImmutableArray<Dec> declarations) =>
        [.. declarations.SelectMany(each => each is TypeBatch or FunctionBatch ? each.Children() : [each])];

    private void WriteProgram(ImmutableArray<Dec> declarations)
    {
        foreach (var declaration in OutOfBatches(declarations))
            StartLine(declaration.Span).Write(declaration);
    }

    private void WriteClass(ClassDec declaration)
    {
        Write("class ").Write(declaration.Name).WriteUnlessEmpty(declaration.Parameters);
        if (declaration.Parent is not null)
            Write(" extends ").Write(declaration.Parent);
        Write(" {").WriteLines(OutOfBatches(declaration.Members), "").StartLine(Span.None).Write("}");
    }

    private void WriteUnlessEmpty<T>(ImmutableArray<T> items)
        where T : Node
    {
        if (!items.IsEmpty)
            WriteList("(", items, ")");
    }

    private void WriteLet(LetExp let)
    {
        Write("let").WriteLines(OutOfBatches(let.Declarations), "").StartLine(Span.None);
        Write("in").WriteLines(let.Body, ";").StartLine(Span.None).Write("end");
    }

    private TreePrinter WriteLines<T>(ImmutableArray<T> items, string separator)
        where T : Node
    {
        indent++;
        for (var index = 0; index < items.Length; index++)
        {
            StartLine(items[index].Span).Write(items[index]);
            if (index < items.Length - 1)
                Write(separator);
        }
        indent--;
        return this;
    }

    private TreePrinter WriteList<T>(string open, ImmutableArray<T> items, string close, string separator = ", ")
        where T : Node
    {
        Write(open);
        for (var index = 0; index < items.Length; index++)
            Write(index == 0 ? "" : separator).Write(items[index]);
        return Write(close);
    }

    private TreePrinter Write(string text)
    {
        line.Append(text);
        return this;
    }

    private TreePrinter StartLine(Span span)
    {
        EndLine();
        lineSpan = span;
        line.Append(' ', 2 * Math.Min(indent, DeepestIndent));
        return this;
    }

    private void EndLine()
    {
        if (line.Length > 0)
            listing.Add(line.ToString(), lineSpan);
        line.Clear();
    }
}
