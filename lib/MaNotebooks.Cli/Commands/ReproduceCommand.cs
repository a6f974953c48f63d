using System.CommandLine;

namespace MaNotebooks.Cli;

internal sealed class ReproduceCommand : ToolCommand
{
    private readonly MonteCarloFlags monteCarlo = new();
    private readonly Option<string> folder = Flags.WithDefault("--out", Path.Combine("out", "letter"), "The folder for the tables and figures.");

    public ReproduceCommand()
        : base("reproduce", "Simulate the letter's Figs. 3 and 4 and check its claims. If stopped, the same command resumes.") => AddOptions([.. monteCarlo.Options, folder]);

    protected override void Execute(Call call)
    {
        string into = Flags.Folder(call.Get(folder));
        MonteCarloOptions options = monteCarlo.Read(call);
        var checkpoints = new Checkpoints(Path.Combine(into, ".checkpoints"), options);
        var points = checkpoints.Run([.. Letter.Figure3Points, .. Letter.Figure4Points], call.Error);
        CurvePoint[] figure3 = [.. points.Take(Letter.Figure3Points.Count)], figure4 = [.. points.Skip(figure3.Length)];
        string claims = ResultsFile.Format([.. Claim.OfFigure3(figure3), .. Claim.OfFigure4(figure4)]);

        // The record of the command goes last, so a folder that has one has all of that command's tables.
        string record = Path.Combine(into, "command.txt");
        File.Delete(record);
        TextFile.Write(Path.Combine(into, "fig3.csv"), ResultsFile.Format(figure3));
        TextFile.Write(Path.Combine(into, "fig4.csv"), ResultsFile.Format(figure4));
        TextFile.Write(Path.Combine(into, "claims.csv"), claims);
        foreach (string extension in (string[])["html", "json"])
        {
            ChartFile.Write(Path.Combine(into,
                $"fig3.{extension}"), Charts.NmseVersusSnr(figure3, title: Invariant($"Fig. 3: K = 16, {options.Trials:N0} simulated channels")));
            ChartFile.Write(Path.Combine(into,
                $"fig4.{extension}"), Charts.NmseVersusExtraPairs(figure4, title: Invariant($"Fig. 4: UPA at 20 dB, {options.Trials:N0} simulated channels")));
        }

        TextFile.Write(record, Invariant($"manotebooks reproduce --trials {options.Trials} --seed {options.Seed}\n"));
        checkpoints.Discard();
        call.Output.Write(claims);
        call.Error.WriteLine($"Wrote fig3.csv, fig4.csv, claims.csv and the figures to {into}");
    }
}
