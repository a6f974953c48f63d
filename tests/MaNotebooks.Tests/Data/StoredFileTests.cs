using System.Text;

namespace MaNotebooks.Tests;

public class StoredFileTests : WithScratch
{
    private static readonly string VersionOne = Project.At("tests", "MaNotebooks.Tests", "Data", "channel-version-1.json");

    [Fact]
    public void A_saved_channel_loads_back_exactly()
    {
        for (int seed = 0; seed < 30; seed++)
        {
            Channel channel = RandomChannel.Draw(1 + seed % 5, seed, receivePaths: 1 + seed % 3);
            var saved = new SavedChannel(channel, RegionPair.Around(PilotPlan.Random(2, RegionPair.Letter, seed)))
            {
                CarrierHz = 28e9 / 3,
                Unit = LengthUnit.Millimetres,
                Method = "a \"name\"",
                Warnings = ["<ü>"],
                ExpectedNmse = 1.0 / (seed + 3),
            };
            ChannelFile.Write(Scratch["channel.json"], saved);
            SavedChannel loaded = ChannelFile.Read(Scratch["channel.json"]);
            Assert.Equal(channel.Rays(), loaded.Channel.Rays());
            Assert.Equal(saved.Warnings, loaded.Warnings);
            Assert.Equal(saved, loaded with { Channel = channel, Warnings = saved.Warnings });
        }
    }

    [Fact]
    public void Format_version_one_opens_even_after_an_editor_saved_it_as_utf16()
    {
        foreach (string path in (string[])[VersionOne,
            Scratch.Write("wide.json", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(File.ReadAllText(VersionOne))])])
        {
            SavedChannel saved = ChannelFile.Read(path);
            AssertClose(new Complex(0, 1) * new Complex(1, 2) + new Complex(0.5, -1), saved.Channel.Response(new(0.5, 0), default), 1e-14);
            Assert.Equal((28e9, "mm", 4.0, true, 0.01), (saved.CarrierHz, saved.Unit.Symbol, saved.Regions.Tx.Width, saved.Regions.Rx.IsFixed, saved.ExpectedNmse));
        }
    }

    [Theory]
    [InlineData("\"format_version\": 1", "\"format_version\": 5", "format version 5")]
    [InlineData("\"format_version\": 1,", "", "not a saved channel")]
    [InlineData("[[1,0.5]]", "[[1]]", "'prm_re'")]
    [InlineData("28000000000", "null", "'unit'")]
    [InlineData("}", "", "not valid JSON")]
    public void A_newer_or_damaged_channel_is_refused_by_name(string find, string replacement, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputFileException>(
        () => ChannelFile.Read(Scratch.Write("bad.json", File.ReadAllText(VersionOne).Replace(find, replacement, StringComparison.Ordinal)))).Message);

    [Fact]
    public void Results_read_back_exactly_and_names_stay_text()
    {
        CurvePoint[] points = [new("=cmd(), \"x\"", "#1", double.PositiveInfinity, 16, 527, 1, 1.0 / 3, 0, double.PositiveInfinity, 1e-300)];
        string table = ResultsFile.Format(points);
        Assert.StartsWith("scheme,layout,snr_db,k,pilots,trials,nmse,nmse_low,nmse_high,nmse_median\n\"'=cmd", table);
        Assert.Equal(points, ResultsFile.Read(Scratch.Write("results.csv", table)));
    }

    [Fact]
    public void A_results_table_survives_a_german_spreadsheet()
    {
        string path = Project.At("data", "fig3.csv");
        Assert.Equal(ResultsFile.Read(path),
            ResultsFile.Read(Scratch.Write("german.csv", "\uFEFF" + File.ReadAllText(path).Replace(',', ';').Replace('.', ',').ReplaceLineEndings("\r\n"))));
    }

    [Fact]
    public void The_sample_rays_are_the_box_room_that_they_were_written_from()
    {
        var file = QdFile.Read(Project.At("data", "samples", "simulated-room-qd.json"));
        Channel room = new BoxRoom(new(6, 8, 3), new(1.2, 1, 2.2), new(4.1, 6.3 - 2 * 0.5, 1.1), 60e9).FarField();
        Assert.InRange(Nmse.Between(room, file.ChannelAt(60e9, new QdLink(0, 1), timeStep: 2)), 0, 1e-8);
        Assert.Contains("0 to 3", Assert.Throws<InputFileException>(() => file.ChannelAt(60e9, timeStep: 4)).Message);
        Assert.Contains("0 to 1", Assert.Throws<InputFileException>(() => file.ChannelAt(60e9, new QdLink(2, 0))).Message);
    }

    [SkippableTheory]
    [InlineData(0, 1)]
    [InlineData(1, 0)]
    public void A_traced_line_of_sight_turns_as_the_exact_distance_says(int tx, int rx)
    {
        RoomPoint[] nodes = [new(2, 3, 2.5), new(7, 15, 1.6)];
        var exact = new BoxRoom(new(20, 20, 5), nodes[tx], nodes[rx], 60e9) { Reflections = 0 };
        Channel sight = Channel.FromRays(QdFile.Read(Project.Case("ray-traced", "LectureRoom", "qdOutput.json")).ChannelAt(60e9, new QdLink(tx, rx)).Rays().Take(1));
        Assert.All(PilotPlan.Random(20, RegionPair.Letter), pair => AssertClose(
            exact.ExactResponse(pair.Tx, pair.Rx) / exact.ExactResponse(default, default),
                sight.Response(pair.Tx, pair.Rx) / sight.Response(default, default), 0.04));
    }

    [SkippableFact]
    public void Every_time_step_of_a_moving_trace_is_read()
    {
        var file = QdFile.Read(Project.Case("ray-traced", "L-Room", "qdOutput.json"));
        int[] rays = [.. Enumerable.Range(0, file.TimeSteps()).Select(step => file.ChannelAt(60e9, file.Links[1], step).Rays().Count)];
        Assert.Equal((200, 18, 2), (rays.Length, rays[0], rays[175]));
    }
}
