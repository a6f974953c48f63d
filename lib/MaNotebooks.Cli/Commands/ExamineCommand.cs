namespace MaNotebooks.Cli;

/// <summary>What <c>mark</c> starts for each submission.</summary>
internal sealed class ExamineCommand : ToolCommand
{
    public ExamineCommand()
        : base(Examiner.Command, "Used by mark.") => Hidden = true;

    // The console itself is turned off, since a student's code may read or print.
    protected override async Task ExecuteAsync(Call call)
    {
        var input = new StreamReader(Console.OpenStandardInput());
        await using var output = new StreamWriter(Console.OpenStandardOutput()) { AutoFlush = true };
        await Examiner.RunAsync(input, output);
    }
}
