using Tiger.Backend;

namespace Tiger.Tests;

/// <summary>Each optimisation of the back end, before and after, on the least code that shows what it does.</summary>
internal sealed class MachineExampleTests
{
    [Test]
    [ExampleOf("jump-to-siblings")]
    public void SiblingCallOptimisation() => OnTemps(
        new JumpToSiblings(),
        before: """
            function f
            B0: move %return, $ra; jal g; move %r, $v0; move $v0, %r; jr %return
            function g
            B0: jr $ra
            """,
        after: """
            function f
            B0: move %return, $ra; move $ra, %return; j g
            function g
            B0: jr $ra
            """);

    [Test]
    [ExampleOf("pin-globals")]
    public void RegisterPromotion()
    {
        var before = new Machine("""
            let var calls := 0 function walk(n: int) = (calls := calls + 1; if n > 0 then (walk(n - 1); printi(calls)))
            in walk(ord(getchar())) end
            """) { Skipped = ["pin-globals"] }.After<VirtualMips>();
        Assert.That(before.ToString(), Does.Match("lw .*calls").And.Match("sw .*calls"));
        Assert.That(
            new PinGlobals().Run(before).ToString(),
            Does.Not.Match("[ls]w .*calls").And.Match(@"move +\$\w+, %var.calls.*\n(.*move .*\n)* *jal +walk"));
    }

    [Test]
    public void ADeadMoveIsNotMadeConditional()
    {
        const string code = """
            function f
            B0: move %x, $a0; bne %x, $zero, B1 else B2
            B1: move %dead, %x; j B2
            B2: jr $ra
            """;
        OnTemps(new MoveConditionally(), before: code, after: code);
    }

    [Test]
    [ExampleOf("move-conditionally")]
    public void IfConversion() => OnTemps(
        new MoveConditionally(),
        before: """
            function least
            B0: move %least, $a0; move %x, $a1; slt %less, %x, %least; bne %less, $zero, B1 else B2
            B1: move %least, %x; j B2
            B2: move $v0, %least; jr $ra
            """,
        after: """
            function least
            B0: move %least, $a0; move %x, $a1; slt %less, %x, %least; movn %least, %x, %less; j B1
            B1: move $v0, %least; jr $ra
            """);

    [Test]
    [ExampleOf("hoist-constants")]
    public void ConstantHoisting() => OnTemps(
        new HoistConstants(),
        before: """
            function hash
            B0: move %h, $a0; j B1
            B1: li %k, 31; mul %h, %h, %k; li %again, 31; addu %h, %h, %again; bgtz %h, B1 else B2
            B2: move $v0, %h; jr $ra
            """,
        after: """
            function hash
            B0: move %h, $a0; li %k, 31; j B1
            B1: mul %h, %h, %k; addu %h, %h, %k; bgtz %h, B1 else B2
            B2: move $v0, %h; jr $ra
            """);

    [Test]
    [ExampleOf("share-divisions")]
    public void DivmodFusion() => OnTemps(
        new ShareDivisions(),
        before: """
            function digit
            B0: move %n, $a0; li %ten, 10; div %n, %ten; mfhi %digit; div %n, %ten; mflo %n
                addu $v0, %n, %digit; jr $ra
            """,
        after: """
            function digit
            B0: move %n, $a0; li %ten, 10; div %n, %ten; mfhi %digit; mflo %t1; move %n, %t1
                addu $v0, %n, %digit; jr $ra
            """);

    [Test]
    [ExampleOf("delay-updates")]
    public void InstructionScheduling() => OnTemps(
        new DelayUpdates(),
        before: """
            function last
            B0: move %cell, $a0; j B1
            B1: lw %next, 4(%cell); lw %head, 0(%cell); move %cell, %next; bne %cell, $zero, B1 else B2
            B2: move $v0, %head; jr $ra
            """,
        after: """
            function last
            B0: move %cell, $a0; j B1
            B1: lw %head, 0(%cell); lw %next, 4(%cell); move %cell, %next; bne %cell, $zero, B1 else B2
            B2: move $v0, %head; jr $ra
            """);

    [Test]
    [ExampleOf("accumulate-products")]
    public void MultiplyAccumulate() => OnTemps(
        new AccumulateProducts(),
        before: """
            function squares
            B0: move %i, $a0; li %sum, 0; j B1
            B1: mul %square, %i, %i; addu %sum, %sum, %square; addiu %i, %i, -1; bgtz %i, B1 else B2
            B2: move $v0, %sum; jr $ra
            """,
        after: """
            function squares
            B0: move %i, $a0; li %sum, 0; j B1
            B1: mtlo %sum; j B2
            B2: madd %i, %i; addiu %i, %i, -1; bgtz %i, B2 else B3
            B3: mflo %sum; j B4
            B4: move $v0, %sum; jr $ra
            """);

    [Test]
    [ExampleOf("reuse-registers")]
    public void MachineCopyPropagation() => OnRegisters(
        new ReuseRegisters(),
        before: "function f; B0: move $t0, $ra; li $a1, 8; sw $a1, 0($a0); li $a1, 8; sw $a1, 4($a0); jr $t0",
        after: "function f; B0: move $t0, $ra; li $a1, 8; sw $a1, 0($a0); sw $a1, 4($a0); jr $ra");

    [Test]
    [ExampleOf("drop-unread-writes")]
    public void MachineDeadCodeElimination() => OnRegisters(
        new DropUnreadWrites(),
        before: "function f; B0: li $t0, 1; addiu $t1, $t0, 2; li $v0, 3; li $v0, 4; jr $ra",
        after: "function f; B0: li $v0, 4; jr $ra");

    [Test]
    [ExampleOf("pin-limit")]
    public void RegisterPromotionOfTheHeapLimit()
    {
        var before = new Machine("""
            let type list = {head: int, tail: list} var all: list := nil
            in while getchar() <> "" do all := list{head = 1, tail = all};
               while all <> nil do (printi(all.head); all := all.tail) end
            """) { Skipped = ["pin-limit"] }.After<PlacedMips>();
        Assert.That($"{before}", Does.Contain("allocate").And.Not.Contain("pinned"));
        Assert.That($"{new PinLimit().Run(before)}", Does.Match(@"allocate +\$\w+, 8.*pinned"));
    }

    [Test]
    [ExampleOf("sink-writes")]
    public void CodeSinking() => OnRegisters(
        new SinkWrites(),
        before: """
            function f
            B0: move $t0, $ra; beq $a0, $zero, B1 else B2
            B1: li $v0, 0; jr $ra
            B2: jal g; jr $t0
            function g
            B0: jr $ra
            """,
        after: """
            function f
            B0: beq $a0, $zero, B1 else B2
            B1: li $v0, 0; jr $ra
            B2: move $t0, $ra; jal g; jr $t0
            function g
            B0: jr $ra
            """);

    [Test]
    [ExampleOf("copy-tails")]
    public void TailDuplication() => AssertLists(
        new CopyTails().Run(new(MipsListing.Parse("""
            function f
            B0: beq $a0, $zero, B1 else B2
            B1: li $v0, 1; j B3
            B2: li $v0, 2; j B3
            B3: addu $v0, $v0, $a1; jr $ra
            """))),
        """
        function f
        B0: beq $a0, $zero, B1 else B3
        B1: li $v0, 1; j B2
        B2: addu $v0, $v0, $a1; jr $ra
        B3: li $v0, 2; j B4
        B4: addu $v0, $v0, $a1; jr $ra
        """);

    private static void OnTemps(Pass<VirtualMips, VirtualMips> pass, string before, string after) =>
        AssertLists(pass.Run(new(MipsListing.Parse(before))), after);

    private static void OnRegisters(Pass<FramedMips, FramedMips> pass, string before, string after) =>
        AssertLists(pass.Run(new(MipsListing.Parse(before))), after);

    private static void AssertLists(MipsGraphs program, string expected)
    {
        Assert.That(program.Check(), Is.Empty);
        Assert.That(MipsListing.Words(program.ToString()), Is.EqualTo(MipsListing.Words(expected)));
    }
}
