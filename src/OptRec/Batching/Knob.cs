namespace OptRec.Batching;
#pragma warning disable
internal static class Knob
{
    public static double Get(string name, double value) => Environment.GetEnvironmentVariable(name) is { } text ? double.Parse(text) : value;
    public static readonly int Kin = (int)Get("KIN", 9), Reach = (int)Get("REACH", 200), CrossReach = (int)Get("CROSS", 24), CrossSwap = (int)Get("CROSSSWAP", 12), SwapReach = (int)Get("SWAPREACH", 120);
    public static readonly int Multi = (int)Get("MULTI", 2), Swap = (int)Get("SWAP", 8), Late = (int)Get("LATE", 3), Tries = (int)Get("TRIES", 3);
    public static readonly int KickLeast = (int)Get("KL", 2), KickMore = (int)Get("KM", 2), KickNear = (int)Get("NEAR", 10), KickReach = (int)Get("KREACH", 40);
    public static readonly int LaneJobs = (int)Get("LANE", 240), MoreLane = (int)Get("MORELANE", 80);
    public static readonly int Strings = (int)Get("STRINGS", 4), StringLength = (int)Get("SLEN", 3), Branches = (int)Get("BRANCHES", 100), PatchFrom = (int)Get("PATCH", 16), Focus = (int)Get("FOCUS", 3), Links = (int)Get("LINKS", 3), Close = (int)Get("CLOSE", 8), Sample = (int)Get("SAMPLE", 8);
    public static readonly double TwinHeat = Get("TWINHEAT", 1), Hope = Get("HOPE", 1);
    public static readonly double Hot = Get("HOT", 6), Cold = Get("COLD", 0.3), Price = Get("PRICE", 0), Visit = Get("VISIT", 0.2), Margin = Get("MARGIN", 0.5);
}
