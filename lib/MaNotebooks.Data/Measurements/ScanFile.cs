namespace MaNotebooks.Data;

/// <summary>Reads one file: the one table in it that is understood, or the files that it lists.</summary>
internal static class ScanFile
{
    public static Scan Read(string path, ReadOptions options, ColumnMap map, Parts parts)
    {
        IReadOnlyList<Sheet> all = FileFormats.Open(path, map, options.Parameter);

        // Where there is only one table, "sheet=2" can only mean one of its blocks.
        if (all is [var only] && map.Sheet is { } name && name != only.Name && BlockChoice.CanBe(name))
            map = map with { Sheet = null, Block = map.Block ?? name };
        string blockKey = all.Count == 1 && parts == Parts.Both && map.Sheet is null ? "sheet" : "block";
        string Flag(string entry) => ColumnGuess.Flag(options.Columns is { } given ? [given, entry] : [entry]);
        var blocks = new BlockChoice(map.Block, choice => Flag($"{blockKey}={choice}"));
        IReadOnlyList<Sheet> sheets = Chosen(path, all, map.Sheet);
        List<(Sheet Sheet, Func<Scan> Read, bool IsSecondChoice)> understood = [];
        List<(Sheet Sheet, InputFileException Why)> refused = [];
        foreach (Sheet sheet in sheets)
        {
            try
            {
                Table table = sheet.Open();
                if (parts == Parts.Both && Listing.From(table, options, map) is { } listing)
                {
                    understood.Add((sheet, () => listing.WithSweeps(options, map), false));
                    continue;
                }

                var reader = new ScanReader(new MeasurementHeader(table, map), options, parts);
                Scan Read() => parts == Parts.Positions ? reader.Read() : blocks.From(reader.Read(), table.Headings);
                understood.Add((sheet, Read, reader.HasSecondChoiceValues));
            }
            catch (InputFileException why) when (sheets.Count > 1)
            {
                refused.Add((sheet, why));
            }
        }

        if (understood.Any(sheet => !sheet.IsSecondChoice))
            understood.RemoveAll(sheet => sheet.IsSecondChoice);
        if (understood.Count == 0)
        {
            var reasons = refused.Take(5)
                .Select(sheet => $"\nIn {InputFileException.Quote(sheet.Sheet.Name)}: {sheet.Why.Message}");
            throw new InputFileException(path, null,
                $"none of its sheets or blocks is understood.{string.Concat(reasons)}");
        }

        bool IsAtTone(Sheet sheet) =>
            (Sheet.FrequencyIn(sheet.Name), options.FrequencyHz) is ({ } own, { } tone) && ScanTones.Agree(own, tone);
        if (understood.Any(sheet => IsAtTone(sheet.Sheet)))
            understood.RemoveAll(sheet => Sheet.FrequencyIn(sheet.Sheet.Name) is not null && !IsAtTone(sheet.Sheet));
        if (understood.Count > 1)
        {
            var choices = understood.Select(sheet => Flag($"sheet={sheet.Sheet.Name}"));
            throw new InputFileException(path, null, $"{Names(understood.Select(sheet => sheet.Sheet))} "
                + $"each hold measurements. Choose one:{ColumnGuess.Choices(choices)}");
        }

        var (read, others) = (understood[0].Sheet, sheets.Except([understood[0].Sheet]).ToArray());
        Scan scan = understood[0].Read();
        return others.Length == 0 ? scan
            : scan with
            {
                Notes = [$"{InputFileException.Quote(read.Name)} was read, and not {Names(others)}.",
                .. scan.Notes]
            };
    }

    private static IReadOnlyList<Sheet> Chosen(string path, IReadOnlyList<Sheet> sheets, string? name)
    {
        if (name is null)
            return sheets;
        return ColumnMap.Find(name, [.. sheets.Select(sheet => sheet.Name)]) is [var index, ..] ? [sheets[index]]
            : throw new InputFileException(path, null, $"there is no sheet or block {InputFileException.Quote(name)}. "
                + (sheets is [{ Name: "" }] ? "Leave it out of --columns." : $"There are {Names(sheets)}."));
    }

    private static string Names(IEnumerable<Sheet> sheets) =>
        string.Join(", ", sheets.Select(sheet => InputFileException.Quote(sheet.Name)));
}
