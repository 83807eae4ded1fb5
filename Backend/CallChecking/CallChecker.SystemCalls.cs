namespace Tiger.Backend;

/// <summary>What each system call reads and writes.</summary>
internal sealed partial class CallChecker
{
    private const string IsPassed = "is passed to this system call";

    private static int[] ArgumentsOf(Service service) => service switch
    {
        Service.PrintInt or Service.PrintString or Service.Allocate or Service.Close or Service.ExitWithStatus =>
            [Reg.A0],
        Service.PrintReal => [Reg.F12],
        Service.PrintDouble => [Reg.F12, Reg.F12 + 1],
        Service.ReadString => [Reg.A0, Reg.A1],
        Service.Read or Service.Write => [Reg.A0, Reg.A1, Reg.A2],
        _ => [],
    };

    private static int[] ResultsOf(Service service) => service switch
    {
        Service.ReadInt or Service.ReadByte or Service.Allocate or Service.Read or Service.Write or Service.Close =>
            [Reg.V0],
        Service.ReadReal => [Reg.F0],
        Service.ReadDouble => [Reg.F0, Reg.F0 + 1],
        _ => [],
    };

    private static int MaskOfByte(int address) => byte.MaxValue << (8 * (address & 3));

    private void BeforeSystemCall()
    {
        Require(Reg.V0, "chooses this system call");
        var service = (Service)r[Reg.V0];
        foreach (var register in ArgumentsOf(service))
            Require(register, IsPassed);
        if (service == Service.PrintByte)
            Require(Read(Reg.A0).Within(byte.MaxValue), IsPassed);
        foreach (var register in ResultsOf(service))
            Set(register, default);
    }

    /// <summary>Only the call itself finds out how much memory it touches.</summary>
    private void AfterSystemCall()
    {
        foreach (var address in cpu.SystemCalls.Sent.Addresses)
            Require(shadow.Read(address).Within(MaskOfByte(address)), IsPassed);
        foreach (var address in cpu.SystemCalls.Filled.Addresses)
            shadow.Write(address, MaskOfByte(address), default, here);
    }
}
