using System.Text.Json.Nodes;

namespace MaNotebooks.Tests;

/// <summary>One plane wave, scanned in a plane that lies 3 wavelengths along the third axis.</summary>
public class PlaneCommandTests : WithScratch
{
    [Theory]
    [InlineData("3,{0},{1}", "rx_y,rx_z", 4)]
    [InlineData("{0},3,{1}", "rx_x,rx_z", 4)]
    [InlineData("{0},{1},3", "rx_x,rx_y", 2)]
    public void A_point_or_a_line_is_answered_in_the_plane_of_the_scan(string place, string axes, int version)
    {
        string channel = Estimate(place);
        Assert.Equal(version, (int)JsonNode.Parse(File.ReadAllText(channel))!["format_version"]!);
        (double, double)[][] questions =
            [[(0.3, 0.9)], [(0.3, 0.2), (0.3, 0.9)], [(0.2, 0.7), (0.9, 0.7)], [(0.50, 0.60), (0.53, 0.63)]];
        foreach (var points in questions)
        {
            string path = Scratch.Write("ask.csv",
                "x,y,z\n" + string.Concat(points.Select(at => $"{Cells(place, at)}\n")));
            string table = Project.Succeed("predict", channel, path);
            Assert.StartsWith($"{axes},re,im", table);
            AssertWave(points, MeasurementFile.Read(Scratch.Write("answer.csv", table)));
            AssertWave(points, ChannelFile.Read(channel).Predict(MeasurementFile.ReadPositions(path)));
        }

        string off = Scratch.Write("off.csv", $"x,y,z\n{Cells(place.Replace('3', '4'), (0.5, 0.5))}\n");
        var (exit, _, error) = Project.Tool("predict", channel, off);
        Assert.Equal(2, exit);
        Assert.Matches("line 2: .* = 4.000 wavelengths, which is off the plane", error);
    }

    [Theory]
    [InlineData("x,y")]
    [InlineData("y,z")]
    public void Two_columns_may_be_the_models_axes_or_the_real_ones(string header)
    {
        string table = Project.Succeed("predict", Estimate("3,{0},{1}"),
            Scratch.Write("ask.csv", $"{header}\n0.3,0.9\n"));
        AssertWave([(0.3, 0.9)], MeasurementFile.Read(Scratch.Write("answer.csv", table)));
    }

    [Theory]
    [InlineData("z\n", 0, 0.9, null)]
    [InlineData("rx_z\n", 0, 0.9, null)]
    [InlineData("rx_y\n", 0.9, 0, null)]
    [InlineData("", 0, 0.9, "rx_z=1")]
    public void One_column_is_a_line_with_zero_for_the_other_axis(string header, double y, double z, string? columns)
    {
        string[] flags = columns is null ? [] : ["--columns", columns];
        string path = Scratch.Write("ask.csv", $"{header}0.9\n");
        string table = Project.Succeed(["predict", Estimate("3,{0},{1}"), path, .. flags]);
        AssertWave([(y, z)], MeasurementFile.Read(Scratch.Write("answer.csv", table)));
    }

    [Theory]
    [InlineData("3,{0},{1}", "x,y\n3,0.2\n3,0.9\n", "there is no z,")]
    [InlineData("{0},3,{1}", "x,y\n0.2,3\n0.9,3\n", "there is no z,")]
    [InlineData("3,{0},{1}", "x\n0.2\n0.9\n", "there is no y or z,")]
    public void Positions_that_lack_an_axis_of_the_plane_are_refused(string place, string asked, string cause)
    {
        var (exit, _, error) = Project.Tool("predict", Estimate(place), Scratch.Write("ask.csv", asked));
        Assert.Equal(2, exit);
        Assert.Contains(cause, error);
    }

    [Fact]
    public void A_lone_z_is_not_taken_for_x_where_the_channel_has_no_plane()
    {
        var (exit, _, error) = Project.Tool("predict", Estimate("{0},{1},"), Scratch.Write("ask.csv", "z\n0.9\n"));
        Assert.Equal(2, exit);
        Assert.Contains("only z", error);
    }

    [Fact]
    public void Best_calls_the_axes_by_their_names()
    {
        string channel = Estimate("3,{0},{1}");
        var (_, table, words) = Project.Tool("best", channel);
        Assert.StartsWith("tx_x,tx_y,rx_y,rx_z,re,im", table);
        Assert.Matches("receive antenna at y = .*, z = ", words);
        Assert.Matches("y = [0-9.]+, z = ", File.ReadAllText(Scratch["report.html"]));
        Assert.StartsWith("side,y,z", Project.Succeed("best", channel, "--antennas", "1,2", "--snr", "10"));

        // What best prints can be asked of predict.
        Pilot best = MeasurementFile.Read(Scratch.Write("best.csv", table)).Pilots[0];
        string again = Project.Succeed("predict", channel, Scratch["best.csv"]);
        AssertClose(best.Value, MeasurementFile.Read(Scratch.Write("again.csv", again)).Pilots[0].Value, 1e-9);
    }

    [Fact]
    public void A_second_round_is_planned_in_the_planes_of_the_first()
    {
        var plan = PilotPlan.Sweeps(Upa, Upa);
        Pilot[] pilots = [.. new SimulatedSounder(RandomChannel.Draw(3, 1), 30).Measure(plan)];
        string table = MeasurementFile.Format(new Measurements(pilots)).Replace("rx_x,rx_y", "rx_y,rx_z");
        Assert.StartsWith("tx_x,tx_y,rx_y,rx_z,re,im",
            Project.Succeed("plan", "--sweeps", Scratch.Write("one.csv", table)));
    }

    private static Complex Wave((double U, double V) at) =>
        Complex.FromPolarCoordinates(1, 2 * Math.PI * (0.4 * at.U - 0.2 * at.V));

    private static string Cells(string place, (double U, double V) at) =>
        string.Format(System.Globalization.CultureInfo.InvariantCulture, place, at.U, at.V);

    private static void AssertWave((double, double)[] points, Measurements answers) =>
        Assert.All(points.Index(), point => AssertClose(Wave(point.Item), answers.Pilots[point.Index].Value, 0.02));

    private string Estimate(string place)
    {
        var points = Enumerable.Range(0, 36).Select(i => (i % 6 / 4.0, i / 6 / 4.0));
        var rows = points.Select(at => Invariant($"{Cells(place, at)},{Wave(at).Real},{Wave(at).Imaginary}\n"));
        Project.Succeed("estimate", Scratch.Write("scan.csv", "x,y,z,re,im\n" + string.Concat(rows)),
            "--out", Scratch.Folder);
        return Scratch["channel.json"];
    }
}
