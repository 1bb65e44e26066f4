# A site with groups of its own goes through two plans and back. After each step its state is written out, without the ids.
$cm.Directory['HQ'], $cm.Directory["K$([char] 0xf6)ln"], $cm.Directory['Bonn'], $cm.Directory['Lab'] = @('10.0.0.0/8'), @('10.2.0.0/16'), @('172.20.0.0/24'), @('192.168.9.0/24')
$cm.Others = 'mp.example.com', 'cmg.example.com'
foreach ($name in 'hq', 'k1', 'k2', 'oneil', 'cafe', 'new', 'old', 'lab') { $cm.Points["$name.example.com"] = @{ Name = "$name.example.com"; Sources = @(); Ranks = @(); Ledbat = $false } }
Set-CMDistributionPoint k1.example.com -EnablePullDP $true -SourceDistributionPoint old.example.com, hq.example.com -SourceDPRank 1, 2
Set-CMDistributionPoint lab.example.com -EnablePullDP $true -SourceDistributionPoint old.example.com -SourceDPRank 3
$hq = New-CMBoundary -Name 'Head office' -Type ADSite -Value HQ
$theirs = @{
    'Everyone|old.example.com' = $hq, (New-CMBoundary -Type IPRange -Value 10.2.0.1-10.2.0.99), (New-CMBoundary -Type IPSubnet -Value 172.20.0.0/24), (New-CMBoundary -Type Vpn -Value Name:Tunnel)
    'Assignment|mp.example.com' = $hq
    'pslp Lab|lab.example.com' = New-CMBoundary -Type ADSite -Value Lab
}
foreach ($entry in $theirs.GetEnumerator()) {
    $id = (New-CMBoundaryGroup -Name $entry.Key.Split('|')[0]).GroupID
    Set-CMBoundaryGroup -Id $id -AddSiteSystemServerName $entry.Key.Split('|')[1]
    foreach ($boundary in $entry.Value) { Add-CMBoundaryToGroup -BoundaryId $boundary.BoundaryID -BoundaryGroupId $id }
}

$steps = @{}
function Step([string] $Name, [scriptblock] $Run) {
    $before = $cm.Writes
    $told = try { & $Run 6>&1 | ForEach-Object { "$_" } -OutVariable said } catch { @($said) + "Failed: $_ $($_.ScriptStackTrace)" }
    $groups = foreach ($group in $cm.Groups.Values) {
        @{
            Name = $group.Name; Flags = $group.Flags; Description = $group.Description; Servers = @($group.Servers)
            Members = @($group.Members | ForEach-Object { "$($cm.Boundaries[$_].BoundaryType) $($cm.Boundaries[$_].Value)" })
            Fallbacks = @($cm.Fallbacks.Values | Where-Object SourceGroupID -eq $group.GroupID | ForEach-Object { "$($cm.Groups[$_.DestinationGroupID].Name) $($_.FallbackDP)" })
        }
    }
    $steps[$Name] = @{
        Told = $told -join "`n"; Writes = $cm.Writes - $before
        Site = @{ Groups = @($groups); Points = $cm.Points; Threads = $cm.Threads; Boundaries = @($cm.Boundaries.Values | ForEach-Object { "$($_.DisplayName) $($_.Value)" }) }
    } | ConvertTo-Json -Depth 6 | ConvertFrom-Json
}

Step 'at first' { }
Step 'dry run' { Set-StrictMode -Version Latest; ./a.ps1 -TakeOver }
Step 'overlap' { ./a.ps1 -Apply }
Step 'missing host' { ./unfilled.ps1 -Apply -TakeOver }
Step 'no distribution point' { ./mistyped.ps1 -Apply -TakeOver }
Step 'unknown site' { ./unknown.ps1 -Apply -TakeOver }
$cm.FailAt = $cm.Writes + 17
Step 'broken off' { ./a.ps1 -Apply -TakeOver -SaveTo broken.xml }
Step 'mended' { ./a.ps1 -Undo broken.xml }
Step 'A' { ./a.ps1 -Apply -TakeOver -SaveTo a.xml }
Step 'A again' { ./a.ps1 -Apply }
Step 'B' { ./b.ps1 -Apply -FallbackMinutes 30 }
Step 'B again' { ./b.ps1 -Apply -FallbackMinutes 30 }
Step 'out of turn' { ./b.ps1 -Undo a.xml }
Step 'B undone' { ./b.ps1 -Undo (Get-Item pslp-undo-*.xml).Name }
Step 'A undone' { ./b.ps1 -Undo a.xml }
Step 'undone again' { ./b.ps1 -Undo a.xml }

# A stored pslp-undo/1 must always open. These are the changes that it records.
$id = (New-CMBoundaryGroup -Name 'pslp Depot' -Description 'Planned with pslp').GroupID
Set-CMBoundaryGroup -Id $id -AddSiteSystemServerName new.example.com -AllowPeerDownload $true -SubnetPeerDownloadOnly $true
Add-CMBoundaryToGroup -BoundaryId $hq.BoundaryID -BoundaryGroupId $id
Remove-CMBoundaryFromGroup -BoundaryId $hq.BoundaryID -BoundaryGroupId (Get-CMBoundaryGroup | Where-Object Name -eq Everyone).GroupID -Force
$cm.Threads = 12
Step 'an old file' { ./b.ps1 -Undo "$env:DATA/undo-1.xml" }
$steps | ConvertTo-Json -Depth 8 | Set-Content steps.json

./collector.ps1 6>$null

# Nothing of PowerShell 7 may have crept in.
foreach ($name in 'a.ps1', 'collector.ps1') {
    $tokens = $null
    $null = [Management.Automation.Language.Parser]::ParseFile("$PWD/$name", [ref] $tokens, [ref] $null)
    if ($tokens | Where-Object Kind -in 'QuestionMark', 'QuestionQuestion', 'QuestionQuestionEquals', 'QuestionDot', 'QuestionLBracket', 'AndAnd', 'OrOr') { throw "$name is not for 5.1." }
}
