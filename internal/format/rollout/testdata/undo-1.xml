<Objs Version="1.1.0.1" xmlns="http://schemas.microsoft.com/powershell/2004/04">
  <Obj RefId="0">
    <TN RefId="0">
      <T>System.Collections.Hashtable</T>
      <T>System.Object</T>
    </TN>
    <DCT>
      <En>
        <S N="Key">Changes</S>
        <Obj N="Value" RefId="1">
          <TN RefId="1">
            <T>System.Object[]</T>
            <T>System.Array</T>
            <T>System.Object</T>
          </TN>
          <LST>
            <Obj RefId="2">
              <TN RefId="2">
                <T>System.Management.Automation.PSCustomObject</T>
                <T>System.Object</T>
              </TN>
              <MS>
                <S N="Kind">Group</S>
                <S N="Group">pslp Depot</S>
                <S N="Item"></S>
                <Nil N="From" />
                <S N="To">Planned with pslp</S>
              </MS>
            </Obj>
            <Obj RefId="3">
              <TNRef RefId="2" />
              <MS>
                <S N="Kind">Options</S>
                <S N="Group">pslp Depot</S>
                <S N="Item"></S>
                <Nil N="From" />
                <S N="To">2</S>
              </MS>
            </Obj>
            <Obj RefId="4">
              <TNRef RefId="2" />
              <MS>
                <S N="Kind">Server</S>
                <S N="Group">pslp Depot</S>
                <S N="Item">new.example.com</S>
                <Nil N="From" />
                <S N="To"></S>
              </MS>
            </Obj>
            <Obj RefId="5">
              <TNRef RefId="2" />
              <MS>
                <S N="Kind">Threads</S>
                <S N="Group"></S>
                <S N="Item">P01</S>
                <S N="From">5</S>
                <S N="To">12</S>
              </MS>
            </Obj>
            <Obj RefId="6">
              <TNRef RefId="2" />
              <MS>
                <S N="Kind">Member</S>
                <S N="Group">pslp Depot</S>
                <S N="Item">ADSite HQ</S>
                <Nil N="From" />
                <S N="To"></S>
              </MS>
            </Obj>
            <Obj RefId="7">
              <TNRef RefId="2" />
              <MS>
                <S N="Kind">Member</S>
                <S N="Group">Everyone</S>
                <S N="Item">ADSite HQ</S>
                <S N="From"></S>
                <Nil N="To" />
              </MS>
            </Obj>
          </LST>
        </Obj>
      </En>
      <En>
        <S N="Key">Format</S>
        <S N="Value">pslp-undo/1</S>
      </En>
    </DCT>
  </Obj>
</Objs>