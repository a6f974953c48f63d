using System.Globalization;
using System.Text.RegularExpressions;

namespace MaNotebooks.Data;

/// <summary>Reads one parameter of a Touchstone file, version 1 or 2, as the columns frequency, re and im.</summary>
internal sealed partial class TouchstoneReader
{
    private const int NoiseRecordLength = 5;
    private readonly string path;
    private readonly Parameter? asked;
    private readonly TouchstoneLayout layout = new();
    private readonly List<NumberTable.Row> rows = [];
    private readonly List<string> notes = [];

    // The numbers so far of a frequency that may be wrapped over several lines, and its first line.
    private readonly List<double> record = [];
    private Origin recordStart;

    private TouchstoneOptions? options;
    private bool hasNoOptionLine;
    private Section section;
    private int referencesLeft;

    private TouchstoneReader(string path, Parameter? asked)
    {
        (this.path, this.asked) = (path, asked);
        if (Extension().Match(path).Groups["ports"] is { Success: true } ports)
            layout.Ports = int.Parse(ports.Value, CultureInfo.InvariantCulture);
    }

    private enum Section
    {
        Network,
        Information,
        Noise,
        Ended,
    }

    private Parameter Wanted => asked ?? (layout.Ports == 1 ? new Parameter(1, 1) : new Parameter(2, 1));

    public static bool HasExtension(string path) => Extension().IsMatch(path);

    /// <summary>Whether a text of any name starts as only Touchstone does.</summary>
    public static bool Recognises(IReadOnlyList<string> lines) =>
        lines.Select(WithoutComment).FirstOrDefault(line => line != "") is { } first && Opening().IsMatch(first);

    public static Table Read(string path, IReadOnlyList<string> lines, string? parameter)
    {
        var reader = new TouchstoneReader(path, parameter is null ? null : Parameter.Parse(parameter));
        for (int i = 0; i < lines.Count && reader.section != Section.Ended; i++)
            reader.Take(WithoutComment(lines[i]), new Origin(path, i + 1));
        return reader.Finish();
    }

    private static string WithoutComment(string line) => line.Split('!', 2)[0].Trim();

    private void Take(string line, Origin origin)
    {
        if (line.StartsWith('['))
            TakeKeyword(line, origin);
        else if (line == "" || section == Section.Information)
            return;
        else if (line.StartsWith('#'))
            TakeOptions(line, origin);
        else
            TakeNumbers(line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), origin);
    }

    private void TakeKeyword(string line, Origin origin)
    {
        string[] parts = line.Split(']', 2, StringSplitOptions.TrimEntries);
        string keyword = ColumnName.Squeeze(parts[0]), argument = parts.ElementAtOrDefault(1) ?? "";
        if (section == Section.Information)
            section = keyword == "endinformation" ? Section.Network : section;
        else if (keyword is "begininformation" or "noisedata" or "end")
            section = keyword switch { "end" => Section.Ended, "noisedata" => Section.Noise, _ => Section.Information };
        else if (rows.Count > 0 || record.Count > 0)
            throw origin.Fault("this keyword comes after the data, where it cannot apply. Save the file again.");
        else
            layout.Apply(keyword, argument, origin);

        // The ports' resistances may run on over the next lines.
        int given = argument.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Length;
        referencesLeft = keyword == "reference" ? (layout.Ports ?? 0) - given : 0;
    }

    // The specification says that every option line after the first is ignored.
    private void TakeOptions(string line, Origin origin)
    {
        if (hasNoOptionLine)
            throw origin.Fault("the option line comes after the data that it describes. Move it to the top.");
        if (options is null)
            options = TouchstoneOptions.Parse(line, origin);
        else
            notes.Add("an option line after the first was ignored, as Touchstone says.");
    }

    private void TakeNumbers(string[] words, Origin origin)
    {
        if (referencesLeft > 0)
        {
            referencesLeft -= words.Length;
            return;
        }

        if (options is null)
        {
            (options, hasNoOptionLine) = (new TouchstoneOptions(), true);
            notes.Add("there is no option line, so Touchstone's defaults were taken: GHz, magnitude and angle.");
        }

        if (layout.Ports is null)
        {
            throw origin.Fault("the number of ports is not known. Name the file .s2p for two ports, "
                + "or add [Number of Ports].");
        }

        if (record.Count == 0)
        {
            recordStart = origin;
            if (StartsNoise(Number(words[0], origin) * options.HertzPerUnit, words.Length))
                section = Section.Noise;
        }

        if (section == Section.Noise)
        {
            if (words.Length != NoiseRecordLength)
            {
                throw origin.Fault(
                    "this line is among the noise data, but does not have their five numbers. Save the file again.");
            }

            return;
        }

        // A line that starts a frequency has an odd count, and one that continues it has whole pairs. Version 2 may
        // wrap anywhere.
        bool isMisplaced = !layout.IsVersion2 && record.Count > 1 && record.Count % 2 == 1 && words.Length % 2 == 1;
        record.AddRange(words.Select(word => Number(word, origin)));
        if (isMisplaced || record.Count > layout.RecordLength)
            throw WrongLength();
        if (record.Count == layout.RecordLength)
            AddRow(options);
    }

    // In version 1, a two-port's noise data start where the frequency stops rising.
    private bool StartsNoise(double hertz, int count) =>
        !layout.IsVersion2 && layout.Ports == 2 && count == NoiseRecordLength && rows.Count > 0
            && hertz <= rows[^1].Cells[0];

    private void AddRow(TouchstoneOptions format)
    {
        int place = layout.PlaceOf(Wanted, recordStart with { Number = 0 });
        Complex value = format.Value(record[place], record[place + 1]);
        double hertz = record[0] * format.HertzPerUnit;
        if (!Complex.IsFinite(value) || !double.IsFinite(hertz))
        {
            throw recordStart.Fault($"the frequency or its {Wanted} is not a finite number. "
                + "Measure it again, or remove the line.");
        }

        rows.Add(new NumberTable.Row(recordStart, [hertz, value.Real, value.Imaginary]));
        record.Clear();
    }

    private NumberTable Finish()
    {
        if (record.Count > 0)
            throw WrongLength();
        if (rows.Count == 0)
        {
            throw new InputFileException(path, null,
                "there are no network data in this Touchstone file. Check that it was saved whole.");
        }

        if (layout.Frequencies is { } stated && stated != rows.Count)
        {
            throw new InputFileException(path, null,
                Invariant($"[Number of Frequencies] is {stated}, but there are {rows.Count}. ")
                + "The file may be cut off. Save it again.");
        }

        string name = Wanted.Word.Length == 3 ? $"{Wanted}" : Invariant($"S({Wanted.To},{Wanted.From})");
        return new NumberTable(path, ["frequency (Hz)", $"{name} re", $"{name} im"], rows)
        {
            Notes = [.. notes.Distinct()],
        };
    }

    private InputFileException WrongLength() => recordStart.Fault(
        Invariant($"a frequency of a {layout.Ports}-port file has {layout.RecordLength} numbers, and this one does not. ")
        + "The file may be cut off, or have the wrong extension.");

    // An unmeasured parameter may be written as -inf dB or nan, which matters only if it is the one that is read.
    private static double Number(string word, Origin origin) =>
        double.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture,
            out double number) ? number
        : word.ToLowerInvariant() switch
        {
            "-inf" => double.NegativeInfinity,
            "inf" or "+inf" => double.PositiveInfinity,
            _ => throw origin.Fault($"{InputFileException.Quote(word)} is not a number. "
                + "Start a comment with !, or correct the line."),
        };

    [GeneratedRegex(@"\.(?:[syzhg](?<ports>[1-9][0-9]{0,2})p|snp|ts)$", RegexOptions.IgnoreCase)]
    private static partial Regex Extension();

    [GeneratedRegex(@"^(?:\[version\]\s*2|#\s*[kmg]?hz\s+[syzhg]\s+(?:ri|ma|db)\b)", RegexOptions.IgnoreCase)]
    private static partial Regex Opening();
}
