using System.Text;
using MaNotebooks.Estimation.Stacking;

namespace MaNotebooks.Tests;

/// <summary>The ways in which a long scan is read and checked without copies of it.</summary>
public class LongFileTests : WithScratch
{
    [Fact]
    public void Lines_kept_as_bytes_are_those_of_the_decoded_text()
    {
        string[] parts = ["\r", "\n", "\r\n", "\r\r\n", "é", "λ,", " ", "1.5", "\uFEFFx"];
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            string text = string.Concat(random.GetItems(parts, random.Next(12))).Insert(0, trial % 2 == 0 ? "\uFEFFa" : "a");
            Encoding encoding = trial % 4 == 0 ? Encoding.Unicode : Encoding.UTF8;
            byte[] bytes = encoding.GetBytes(text);
            Assert.Equal(TextFile.Decode("file", bytes).Split('\n'), new TextLines("file", bytes));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(100)]
    public void Joined_lines_read_as_the_joined_text_through_any_buffer(int bufferLength)
    {
        string[] lines = ["", "abc", "", "", "a longer line", "de", ""];
        using var reader = new JoinedLines(lines);
        var text = new StringBuilder();
        char[] buffer = new char[bufferLength + 1];
        for (int read; (read = reader.Read(buffer, 1, bufferLength)) > 0;)
            text.Append(buffer, 1, read);
        Assert.Equal(string.Join('\n', lines), text.ToString());
    }

    [Fact]
    public void A_long_scan_is_fitted_on_every_row_and_its_held_out_error_is_the_noise()
    {
        const int Rows = TestedEstimate.MostTested + 30_000;
        Channel truth = RandomChannel.Draw(2, seed: 3);
        Pilot[] pilots = [.. Sound(truth, PilotPlan.Random(Rows, RegionPair.Letter))];
        pilots[70_000] = pilots[70_000] with { Value = 5 };
        Assessment assessment = Assessment.WithRefined(MeasurementFile.Read(Scratch.Write("long.csv", MeasurementFile.Format(new(pilots)))).Pilots);

        double noiseShare = 0.01 / pilots.Average(pilot => pilot.Value.Power());
        Assert.Equal([70_001], assessment.OutlierRows);
        Assert.Equal(Rows - 1, assessment.MendedPilots.Count);
        Assert.Equal(Db(noiseShare), Db(assessment.HeldOutNmse!.Value), 0.25);

        // Four gains and eight real angle components are eight complex numbers, each of which costs one row's noise.
        Assert.Equal(Db(8 * noiseShare / Rows), Db(assessment.Refined!.ExpectedNmse), 0.5);
    }
}
