namespace Tiger.Backend;

/// <summary>The messages of <c>--check-calls</c>. Each is at the line that suffers, and names the culprit.</summary>
internal sealed class Breaches(AssembledProgram program)
{
    public Diagnostic NotRestored(int exit, CallRecord call, OldValue old, int value, Provenance provenance)
    {
        var name = CpuReg.Name(old.Register);
        var message = $"{Callee(call)} returns without restoring {name}: {Culprit(provenance, "it")}";
        return new(Category.Runtime, program.Spans[exit], message)
        {
            Label = $"{name} is {Show(value)} here, and was {Show(old.Value)} at the call",
            Notes = [.. Written(name, provenance), At(call.Site, $"this call must preserve {name}")],
            Help = provenance.Store is null
                ? $"{name} is callee-saved: store it in the frame on entry, and load it before every return"
                : "load it from the word in which it was saved, and store nothing else there",
        };
    }

    public Diagnostic StackNotRestored(int exit, CallRecord call, int value, Provenance provenance)
    {
        var message = $"{Callee(call)} returns without restoring $sp: {Culprit(provenance, "it")}";
        return new(Category.Runtime, program.Spans[exit], message)
        {
            Label = $"$sp is {Displacement(value, call)}",
            Notes = [.. Written("$sp", provenance), At(call.Site, "this call must preserve $sp")],
            Help = "every way out of a function must add to $sp just what its entry subtracted",
        };
    }

    public Diagnostic WrongReturn(int exit, CallRecord call, int address, Provenance provenance, int stackPointer)
    {
        var index = AssembledProgram.IndexOf(address);
        var isInProgram = index < program.Code.Length && !program.Spans[index].IsNone;
        var place = isInProgram ? program.LineOf((int)index) : $"0x{address:x8}";
        var wasLoaded = provenance.Writer is { } writer && program.Code[writer].IsLoad;
        var message = $"{Callee(call)} returns to the wrong place: {Culprit(provenance, "$ra")}";
        return new(Category.Runtime, program.Spans[exit], message)
        {
            Label = $"this jumps to {place}",
            Notes = [.. Written("$ra", provenance), At(call.Site, "it should come back after this call")],
            Help = !wasLoaded ? "a function that calls another must save $ra in its frame, and load it to return"
                : stackPointer != call.StackPointer ? $"$sp is wrong too: it is {Displacement(stackPointer, call)}"
                : "load it from the word in which it was saved, and store nothing else there",
        };
    }

    /// <param name="use">What the garbage does at the instruction <paramref name="user"/>.</param>
    public Diagnostic UseOfGarbage(int user, TaintOrigin origin, string use)
    {
        var reader = origin.Reader ?? user;
        var breach = ReadOfGarbage(program.Spans[reader], origin);
        return program.Spans[reader] == program.Spans[user]
            ? breach with { Label = $"the value {use}" }
            : breach with { Label = "it is read here", Notes = breach.Notes.Add(At(user, $"the value {use}")) };
    }

    private static string Show(int value) => value >= Simulator.TextStart ? $"0x{value:x8}" : $"{value}";

    private static string Displacement(int stackPointer, CallRecord call)
    {
        var bytes = (long)stackPointer - call.StackPointer;
        return $"{Math.Abs(bytes)} bytes {(bytes < 0 ? "lower" : "higher")} than at the call";
    }

    private Diagnostic ReadOfGarbage(Span span, TaintOrigin origin)
    {
        var name = origin.Register == Reg.None ? "" : CpuReg.Name(origin.Register);
        return origin switch
        {
            { Cause: TaintCause.Clobbered, Call: { } call } => new(
                Category.Runtime,
                span,
                $"{name} is read after a call of {Callee(call)}, in which {program.LineOf(origin.Writer)} changed it")
            {
                Notes = [At(origin.Writer, $"{name} is changed here"), At(call.Site, "during this call")],
                Help = $"{name} is caller-saved: save it around the call, or use a callee-saved register",
            },
            { Cause: TaintCause.DeadFrame, Call: { } call } => new(
                Category.Runtime,
                span,
                $"this reads a word that {program.LineOf(origin.Writer)} left in the dead frame of {Callee(call)}")
            {
                Notes = [At(origin.Writer, "the word is stored here"), At(call.Site, "this call has returned")],
                Help = "what lies below $sp at a call is the callee's, and is garbage once that has returned",
            },
            { Cause: TaintCause.UnwrittenStack } =>
                new(Category.Runtime, span, "this reads a word of the stack that was never written")
                {
                    Help = "compare its offset with the store's; on entry, a fifth argument is at 16($sp)",
                },
            _ => new(Category.Runtime, span, $"{name} is read, and was never written")
            {
                Help = "it holds whatever the simulator starts with",
            },
        };
    }

    private string Callee(CallRecord call) => $"`{program.NameOf(call.Callee)}`";

    private string Culprit(Provenance provenance, string register) => provenance switch
    {
        { Writer: { } load, Store: { } store } =>
            $"{program.LineOf(load)} loaded {register} with what {program.LineOf(store)} stored",
        { Writer: { } writer } => $"{program.LineOf(writer)} changed {register}",
        _ => $"the call did not set {register}",
    };

    private IEnumerable<Note> Written(string name, Provenance provenance)
    {
        if (provenance.Store is { } store)
            yield return At(store, "the word is stored here");
        if (provenance.Writer is { } writer)
            yield return At(writer, $"{name} is changed here");
    }

    private Note At(int instruction, string text) => new(program.Spans[instruction], text);
}
