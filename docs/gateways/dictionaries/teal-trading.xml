<fix type="FIX" major="5" minor="0" servicepack="2">
  <header />
  <trailer />
  <messages>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Side" required="Y" />
      <field name="OrderQty" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="OrderCapacity" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="TransactTime" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <field name="PartyRoleQualifier" required="N" />
      </group>
      <group name="NoOrderAttributes" required="N">
        <field name="OrderAttributeType" required="Y" />
        <field name="OrderAttributeValue" required="Y" />
      </group>
      <field name="Account" required="N" />
      <field name="AccountType" required="N" />
      <field name="OrderOrigination" required="N" />
      <field name="BookingType" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="DisplayQty" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="MinQty" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="OrderSubType" required="N" />
      <field name="ExecInst" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PassiveOnlyOrder" required="N" />
      <field name="OwnerType" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="GroupID" required="N" />
      <field name="StopPx" required="N" />
      <field name="PreTradeAnonymity" required="N" />
      <field name="Offset" required="N" />
      <field name="PeggedExecInst" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="Side" required="N" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="TransactTime" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <field name="PartyRoleQualifier" required="N" />
      </group>
      <group name="NoOrderAttributes" required="N">
        <field name="OrderAttributeType" required="Y" />
        <field name="OrderAttributeValue" required="Y" />
      </group>
      <field name="Account" required="N" />
      <field name="AccountType" required="N" />
      <field name="OrderOrigination" required="N" />
      <field name="BookingType" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="DisplayQty" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="MinQty" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="OrderSubType" required="N" />
      <field name="ExecInst" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PassiveOnlyOrder" required="N" />
      <field name="OwnerType" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="GroupID" required="N" />
      <field name="StopPx" required="N" />
      <field name="PreTradeAnonymity" required="N" />
      <field name="Offset" required="N" />
      <field name="PeggedExecInst" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="OrderID" required="N" />
      <field name="Side" required="N" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="TransactTime" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <field name="PartyRoleQualifier" required="N" />
      </group>
      <group name="NoOrderAttributes" required="N">
        <field name="OrderAttributeType" required="Y" />
        <field name="OrderAttributeValue" required="Y" />
      </group>
      <field name="Account" required="N" />
      <field name="AccountType" required="N" />
      <field name="OrderOrigination" required="N" />
      <field name="BookingType" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="DisplayQty" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="MinQty" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="OrderSubType" required="N" />
      <field name="ExecInst" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PassiveOnlyOrder" required="N" />
      <field name="OwnerType" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="ExpireDate" required="N" />
      <field name="GroupID" required="N" />
      <field name="StopPx" required="N" />
      <field name="PreTradeAnonymity" required="N" />
      <field name="Offset" required="N" />
      <field name="PeggedExecInst" required="N" />
      <group name="NoTradingSessions" required="N">
        <field name="TradingSessionID" required="N" />
      </group>
    </message>
    <message name="OrderMassCancelRequest" msgtype="q" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="MassCancelRequestType" required="Y" />
      <group name="NoTargetPartyIDs" required="N">
        <field name="TargetPartyID" required="Y" />
        <field name="TargetPartyIDSource" required="N" />
        <field name="TargetPartyRole" required="Y" />
      </group>
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="TransactTime" required="N" />
      <field name="MarketSegmentID" required="N" />
      <field name="RoutingInst" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <field name="PartyRoleQualifier" required="N" />
      </group>
      <field name="GroupID" required="N" />
    </message>
    <message name="NewOrderCross" msgtype="s" msgcat="app">
      <field name="CrossID" required="Y" />
      <field name="CrossType" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="Price" required="Y" />
      <group name="NoSides" required="Y">
        <field name="Side" required="Y" />
        <field name="ClOrdID" required="N" />
        <field name="OrderQty" required="Y" />
        <field name="OrderCapacity" required="N" />
        <group name="NoPartyIDs" required="N">
          <field name="PartyID" required="Y" />
          <field name="PartyIDSource" required="N" />
          <field name="PartyRole" required="Y" />
          <field name="PartyRoleQualifier" required="N" />
        </group>
        <group name="NoOrderAttributes" required="N">
          <field name="OrderAttributeType" required="Y" />
          <field name="OrderAttributeValue" required="Y" />
        </group>
        <field name="Account" required="N" />
        <field name="AccountType" required="N" />
        <field name="OrderOrigination" required="N" />
        <field name="BookingType" required="N" />
        <field name="SecondaryClOrdID" required="N" />
      </group>
      <field name="CrossPrioritization" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="TransactTime" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="RoutingInst" required="N" />
    </message>
    <message name="CrossOrderCancelRequest" msgtype="u" msgcat="app">
      <field name="CrossID" required="Y" />
      <field name="OrigCrossID" required="Y" />
      <field name="CrossType" required="Y" />
      <group name="NoSides" required="Y">
        <field name="Side" required="Y" />
        <field name="OrigClOrdID" required="N" />
        <field name="ClOrdID" required="N" />
        <group name="NoPartyIDs" required="N">
          <field name="PartyID" required="Y" />
          <field name="PartyIDSource" required="N" />
          <field name="PartyRole" required="Y" />
          <field name="PartyRoleQualifier" required="N" />
        </group>
        <field name="OrderQty" required="N" />
      </group>
      <field name="OrderID" required="N" />
      <field name="CrossPrioritization" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="TransactTime" required="N" />
      <field name="RoutingInst" required="N" />
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="ExecID" required="Y" />
      <field name="ExecType" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="OrderID" required="Y" />
      <field name="Side" required="Y" />
      <field name="LeavesQty" required="Y" />
      <field name="CumQty" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="ClOrdID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="SecondaryOrderID" required="N" />
      <field name="MDEntryID" required="N" />
      <field name="OrdRejReason" required="N" />
      <field name="ExecRestatementReason" required="N" />
      <field name="Text" required="N" />
      <field name="ReputationalScore" required="N" />
      <field name="ExecRefID" required="N" />
      <field name="LastQty" required="N" />
      <field name="LastPx" required="N" />
      <field name="LastMkt" required="N" />
      <field name="TrdMatchID" required="N" />
      <field name="DecimalTVTIC" required="N" />
      <field name="LastLiquidityInd" required="N" />
      <field name="TradeLiquidityIndicator" required="N" />
      <field name="TypeOfTrade" required="N" />
      <field name="TrdType" required="N" />
      <group name="NoTrdRegPublications" required="N">
        <field name="TrdRegPublicationType" required="N" />
        <field name="TrdRegPublicationReason" required="N" />
      </group>
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="Y" />
        <field name="PartyRole" required="Y" />
        <field name="PartyRoleQualifier" required="N" />
      </group>
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="DisplayQty" required="N" />
      <field name="DisplayMethod" required="N" />
      <field name="MinQty" required="N" />
      <field name="RoutingInst" required="N" />
      <field name="OrderSubType" required="N" />
      <field name="ExecInst" required="N" />
      <field name="PegPriceType" required="N" />
      <field name="PassiveOnlyOrder" required="N" />
      <field name="OwnerType" required="N" />
      <field name="ClOrdLinkID" required="N" />
      <field name="CrossID" required="N" />
      <field name="CrossType" required="N" />
      <field name="OrderCapacity" required="N" />
      <group name="NoOrderAttributes" required="N">
        <field name="OrderAttributeType" required="Y" />
        <field name="OrderAttributeValue" required="Y" />
      </group>
      <field name="Account" required="N" />
      <field name="AccountType" required="N" />
      <field name="OrderOrigination" required="N" />
      <field name="BookingType" required="N" />
      <field name="SecondaryClOrdID" required="N" />
      <field name="PeggedPrice" required="N" />
      <field name="PegScope" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="WorkingIndicator" required="N" />
      <field name="QuoteID" required="N" />
      <field name="QuoteEntryID" required="N" />
      <field name="TQLStrategy" required="N" />
      <field name="TQLTimestamp" required="N" />
      <field name="TQLCustomisedStrategy" required="N" />
      <field name="TQLGrouping" required="N" />
      <field name="TQLExecMethod" required="N" />
      <field name="DPMaxQty" required="N" />
      <field name="TQLExecFee" required="N" />
      <field name="TQLSelfCrossed" required="N" />
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrderID" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="CxlRejResponseTo" required="Y" />
      <field name="CxlRejReason" required="Y" />
      <field name="OrigClOrdID" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="OrderMassCancelReport" msgtype="r" msgcat="app">
      <field name="MassActionReportID" required="Y" />
      <field name="ClOrdID" required="Y" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="MassCancelResponse" required="Y" />
      <field name="ApplID" required="Y" />
      <field name="MassCancelRejectReason" required="N" />
    </message>
    <message name="BusinessMessageReject" msgtype="j" msgcat="app">
      <field name="BusinessRejectRefID" required="N" />
      <field name="RefSeqNum" required="Y" />
      <field name="RefMsgType" required="Y" />
      <field name="RefTagID" required="N" />
      <field name="BusinessRejectReason" required="Y" />
      <field name="Text" required="N" />
    </message>
  </messages>
  <components />
  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="15" name="Currency" type="CURRENCY" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="18" name="ExecInst" type="MULTIPLECHARVALUE">
      <value enum="u" description="UNCROSS_THEN_CONTINUOUS" />
      <value enum="w" description="UNCROSS_ONLY" />
      <value enum="x" description="CONTINUOUS_ONLY" />
      <value enum="y" description="CONTINUOUS_AND_UNCROSS" />
      <value enum="n" description="DO_NOT_CANCEL_ON_DISCONNECT" />
      <value enum="X" description="EXCLUDE_SELF" />
    </field>
    <field number="19" name="ExecRefID" type="STRING" />
    <field number="22" name="SecurityIDSource" type="STRING">
      <value enum="4" description="ISIN" />
      <value enum="8" description="SYMBOL" />
    </field>
    <field number="30" name="LastMkt" type="EXCHANGE" />
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastQty" type="QTY" />
    <field number="37" name="OrderID" type="STRING" />
    <field number="38" name="OrderQty" type="QTY" />
    <field number="39" name="OrdStatus" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="1" description="PARTIALLY_FILLED" />
      <value enum="2" description="FILLED" />
      <value enum="4" description="CANCELLED" />
      <value enum="6" description="PENDING_CANCEL" />
      <value enum="8" description="REJECTED" />
      <value enum="C" description="EXPIRED" />
      <value enum="E" description="PENDING_REPLACE" />
    </field>
    <field number="40" name="OrdType" type="CHAR">
      <value enum="1" description="MARKET" />
      <value enum="2" description="LIMIT" />
      <value enum="P" description="PEGGED" />
    </field>
    <field number="41" name="OrigClOrdID" type="STRING" />
    <field number="44" name="Price" type="PRICE" />
    <field number="45" name="RefSeqNum" type="SEQNUM" />
    <field number="48" name="SecurityID" type="STRING" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="59" name="TimeInForce" type="CHAR">
      <value enum="0" description="DAY" />
      <value enum="3" description="IOC" />
      <value enum="4" description="FOK" />
      <value enum="6" description="GTD" />
      <value enum="9" description="GFA" />
      <value enum="2" description="AT_THE_OPENING" />
      <value enum="8" description="FROM_THE_NEXT_AUTOMATCH" />
    </field>
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="99" name="StopPx" type="PRICE" />
    <field number="102" name="CxlRejReason" type="INT" />
    <field number="103" name="OrdRejReason" type="INT" />
    <field number="110" name="MinQty" type="QTY" />
    <field number="117" name="QuoteID" type="STRING" />
    <field number="126" name="ExpireTime" type="UTCTIMESTAMP" />
    <field number="150" name="ExecType" type="CHAR">
      <value enum="0" description="NEW" />
      <value enum="4" description="CANCELLED" />
      <value enum="5" description="REPLACED" />
      <value enum="6" description="PENDING_CANCEL" />
      <value enum="8" description="REJECTED" />
      <value enum="C" description="EXPIRED" />
      <value enum="D" description="RESTATED" />
      <value enum="E" description="PENDING_REPLACE" />
      <value enum="F" description="TRADE" />
      <value enum="H" description="TRADE_CANCEL" />
      <value enum="I" description="ORDER_STATUS" />
      <value enum="L" description="TRIGGERED" />
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="168" name="EffectiveTime" type="UTCTIMESTAMP" />
    <field number="198" name="SecondaryOrderID" type="STRING" />
    <field number="207" name="SecurityExchange" type="EXCHANGE" />
    <field number="211" name="PegOffsetValue" type="FLOAT" />
    <field number="278" name="MDEntryID" type="STRING" />
    <field number="299" name="QuoteEntryID" type="STRING" />
    <field number="336" name="TradingSessionID" type="STRING" />
    <field number="371" name="RefTagID" type="INT" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="378" name="ExecRestatementReason" type="INT">
      <value enum="3" description="REPRICED" />
      <value enum="8" description="MARKET_OPERATIONS" />
      <value enum="100" description="NEW_PEAK" />
      <value enum="101" description="RELEASED" />
    </field>
    <field number="379" name="BusinessRejectRefID" type="STRING" />
    <field number="380" name="BusinessRejectReason" type="INT" />
    <field number="386" name="NoTradingSessions" type="NUMINGROUP" />
    <field number="432" name="ExpireDate" type="LOCALMKTDATE" />
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL_REQUEST" />
      <value enum="2" description="CANCEL_REPLACE_REQUEST" />
    </field>
    <field number="447" name="PartyIDSource" type="CHAR">
      <value enum="D" description="PROPRIETARY_CODE" />
      <value enum="P" description="SHORT_CODE" />
    </field>
    <field number="448" name="PartyID" type="STRING" />
    <field number="452" name="PartyRole" type="INT">
      <value enum="76" description="TRADER_GROUP" />
      <value enum="100" description="TRADER_ID" />
      <value enum="3" description="CLIENT_ID" />
      <value enum="122" description="INVESTMENT_DECISION_MAKER" />
      <value enum="12" description="EXECUTING_TRADER" />
      <value enum="17" description="COUNTERPARTY_FIRM" />
      <value enum="1" description="EXECUTING_FIRM" />
    </field>
    <field number="453" name="NoPartyIDs" type="NUMINGROUP" />
    <field number="522" name="OwnerType" type="INT">
      <value enum="0" description="NEITHER" />
      <value enum="1" description="RETAIL" />
      <value enum="2" description="RETAIL_LIQUIDITY_PROVIDER" />
    </field>
    <field number="526" name="SecondaryClOrdID" type="STRING" />
    <field number="528" name="OrderCapacity" type="CHAR">
      <value enum="A" description="AOTC" />
      <value enum="P" description="DEAL" />
      <value enum="R" description="MTCH" />
    </field>
    <field number="530" name="MassCancelRequestType" type="CHAR">
      <value enum="1" description="ONE_INSTRUMENT" />
      <value enum="7" description="ALL_ORDERS" />
      <value enum="9" description="ONE_SEGMENT" />
    </field>
    <field number="531" name="MassCancelResponse" type="CHAR">
      <value enum="0" description="REJECTED" />
      <value enum="1" description="ONE_INSTRUMENT" />
      <value enum="7" description="ALL_ORDERS" />
      <value enum="9" description="ONE_SEGMENT" />
    </field>
    <field number="532" name="MassCancelRejectReason" type="INT" />
    <field number="548" name="CrossID" type="STRING" />
    <field number="549" name="CrossType" type="INT">
      <value enum="6" description="INTERNAL_BTF" />
      <value enum="8" description="COMMITTED_BTF" />
    </field>
    <field number="550" name="CrossPrioritization" type="INT">
      <value enum="0" description="NONE" />
    </field>
    <field number="551" name="OrigCrossID" type="STRING" />
    <field number="552" name="NoSides" type="NUMINGROUP" />
    <field number="581" name="AccountType" type="INT">
      <value enum="1" description="CLIENT" />
      <value enum="3" description="HOUSE" />
    </field>
    <field number="583" name="ClOrdLinkID" type="STRING" />
    <field number="636" name="WorkingIndicator" type="BOOLEAN">
      <value enum="N" description="HELD" />
      <value enum="Y" description="RELEASED" />
    </field>
    <field number="775" name="BookingType" type="INT">
      <value enum="0" description="REGULAR" />
      <value enum="1" description="CFD" />
      <value enum="2" description="TOTAL_RETURN_SWAP" />
    </field>
    <field number="828" name="TrdType" type="INT">
      <value enum="0" description="REGULAR" />
      <value enum="67" description="AT_THE_CLOSING_PRICE" />
    </field>
    <field number="835" name="PegMoveType" type="INT">
      <value enum="1" description="FIXED" />
    </field>
    <field number="836" name="PegOffsetType" type="INT">
      <value enum="2" description="TICKS" />
    </field>
    <field number="839" name="PeggedPrice" type="PRICE" />
    <field number="840" name="PegScope" type="INT">
      <value enum="1" description="LOCAL" />
      <value enum="3" description="GLOBAL" />
    </field>
    <field number="851" name="LastLiquidityInd" type="INT">
      <value enum="1" description="ADDED" />
      <value enum="2" description="REMOVED" />
      <value enum="4" description="AUCTION_OR_UNCROSS" />
      <value enum="8" description="BTF" />
      <value enum="9" description="BLOCK_DISCOVERY" />
    </field>
    <field number="880" name="TrdMatchID" type="STRING" />
    <field number="1084" name="DisplayMethod" type="CHAR">
      <value enum="3" description="RANDOM_PEAK" />
      <value enum="4" description="HIDDEN" />
    </field>
    <field number="1091" name="PreTradeAnonymity" type="BOOLEAN" />
    <field number="1094" name="PegPriceType" type="INT">
      <value enum="0" description="DEFAULT_MIDPOINT" />
      <value enum="1" description="CLOSING_PRICE" />
      <value enum="2" description="MIDPOINT" />
      <value enum="10" description="BEST_BID" />
      <value enum="11" description="BEST_OFFER" />
    </field>
    <field number="1138" name="DisplayQty" type="QTY" />
    <field number="1180" name="ApplID" type="STRING" />
    <field number="1300" name="MarketSegmentID" type="STRING" />
    <field number="1369" name="MassActionReportID" type="STRING" />
    <field number="1461" name="NoTargetPartyIDs" type="NUMINGROUP" />
    <field number="1462" name="TargetPartyID" type="STRING" />
    <field number="1463" name="TargetPartyIDSource" type="CHAR">
      <value enum="D" description="PROPRIETARY_CODE" />
    </field>
    <field number="1464" name="TargetPartyRole" type="INT">
      <value enum="1" description="FIRM" />
      <value enum="76" description="TRADER_GROUP" />
    </field>
    <field number="1724" name="OrderOrigination" type="INT">
      <value enum="5" description="DIRECT_ELECTRONIC_ACCESS" />
    </field>
    <field number="2376" name="PartyRoleQualifier" type="INT">
      <value enum="22" description="ALGORITHM" />
      <value enum="23" description="FIRM" />
      <value enum="24" description="NATURAL_PERSON" />
    </field>
    <field number="2593" name="NoOrderAttributes" type="NUMINGROUP" />
    <field number="2594" name="OrderAttributeType" type="INT">
      <value enum="2" description="LIQUIDITY_PROVISION" />
      <value enum="4" description="ALGORITHM" />
    </field>
    <field number="2595" name="OrderAttributeValue" type="STRING">
      <value enum="Y" description="YES" />
      <value enum="N" description="NO" />
    </field>
    <field number="2668" name="NoTrdRegPublications" type="NUMINGROUP" />
    <field number="2669" name="TrdRegPublicationType" type="INT">
      <value enum="0" description="PRE_TRADE_TRANSPARENCY_WAIVER" />
    </field>
    <field number="2670" name="TrdRegPublicationReason" type="INT">
      <value enum="3" description="RFPT" />
      <value enum="17" description="NETW" />
    </field>
    <field number="9007" name="TQLStrategy" type="INT">
      <value enum="1" description="POST_THEN_SEEK" />
      <value enum="2" description="IOC_THEN_SEEK" />
      <value enum="3" description="SEEK" />
      <value enum="4" description="NAMED" />
    </field>
    <field number="9008" name="TQLTimestamp" type="UTCTIMESTAMP" />
    <field number="9009" name="TQLSelfCrossed" type="INT">
      <value enum="0" description="NO" />
      <value enum="1" description="YES" />
    </field>
    <field number="9010" name="TQLCustomisedStrategy" type="STRING" />
    <field number="9011" name="TQLGrouping" type="INT" />
    <field number="9012" name="TQLExecMethod" type="INT">
      <value enum="100" description="FLOW" />
      <value enum="200" description="BLOCK" />
    </field>
    <field number="9013" name="TQLExecFee" type="AMT" />
    <field number="9014" name="DPMaxQty" type="QTY" />
    <field number="9020" name="OrderSubType" type="INT">
      <value enum="0" description="ORDER" />
      <value enum="1" description="BI" />
      <value enum="2" description="CBI" />
      <value enum="3" description="ORDER_AND_BDN" />
    </field>
    <field number="9303" name="RoutingInst" type="CHAR">
      <value enum="I" description="LIT" />
      <value enum="M" description="DARK" />
      <value enum="A" description="AUCTION" />
      <value enum="S" description="DARK_LIT_SWEEP" />
      <value enum="B" description="NYLON" />
      <value enum="L" description="TQ_LENS" />
    </field>
    <field number="9730" name="TradeLiquidityIndicator" type="CHAR">
      <value enum="A" description="ADDED" />
      <value enum="R" description="REMOVED" />
      <value enum="C" description="AUCTION_OR_UNCROSS" />
      <value enum="B" description="BTF" />
      <value enum="S" description="BLOCK_DISCOVERY" />
    </field>
    <field number="20000" name="TypeOfTrade" type="INT">
      <value enum="0" description="VISIBLE" />
      <value enum="1" description="HIDDEN" />
      <value enum="2" description="NOT_SPECIFIED" />
    </field>
    <field number="27010" name="PassiveOnlyOrder" type="INT">
      <value enum="0" description="NO_CONSTRAINT" />
      <value enum="99" description="NO_VISIBLE_MATCH" />
      <value enum="100" description="NEW_BEST_PRICE" />
      <value enum="1" description="AT_OR_BETTER_THAN_THE_BEST_PRICE" />
      <value enum="2" description="WITHIN_ONE_PRICE_POINT" />
      <value enum="3" description="WITHIN_TWO_PRICE_POINTS" />
      <value enum="50" description="NOT_WITH_CBIS" />
    </field>
    <field number="27012" name="ReputationalScore" type="INT" />
    <field number="27017" name="GroupID" type="INT" />
    <field number="27018" name="Offset" type="FLOAT" />
    <field number="27020" name="DecimalTVTIC" type="STRING" />
    <field number="27021" name="PeggedExecInst" type="INT" />
  </fields>
</fix>
