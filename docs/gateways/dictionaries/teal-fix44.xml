<fix type="FIX" major="4" minor="4" servicepack="0">
  <header>
    <field name="BeginString" required="Y" />
    <field name="BodyLength" required="Y" />
    <field name="MsgType" required="Y" />
    <field name="SenderCompID" required="Y" />
    <field name="TargetCompID" required="Y" />
    <field name="MsgSeqNum" required="Y" />
    <field name="PossDupFlag" required="N" />
    <field name="PossResend" required="N" />
    <field name="OrigSendingTime" required="N" />
    <field name="SendingTime" required="Y" />
    <field name="SenderSubID" required="N" />
    <field name="TargetSubID" required="N" />
    <field name="OnBehalfOfCompID" required="N" />
    <field name="OnBehalfOfSubID" required="N" />
    <field name="DeliverToCompID" required="N" />
    <field name="DeliverToSubID" required="N" />
  </header>
  <trailer>
    <field name="CheckSum" required="Y" />
  </trailer>
  <messages>
    <message name="Heartbeat" msgtype="0" msgcat="admin">
      <field name="TestReqID" required="N" />
    </message>
    <message name="TestRequest" msgtype="1" msgcat="admin">
      <field name="TestReqID" required="Y" />
    </message>
    <message name="ResendRequest" msgtype="2" msgcat="admin">
      <field name="BeginSeqNo" required="Y" />
      <field name="EndSeqNo" required="Y" />
    </message>
    <message name="Reject" msgtype="3" msgcat="admin">
      <field name="RefSeqNum" required="Y" />
      <field name="RefMsgType" required="N" />
      <field name="RefTagID" required="N" />
      <field name="SessionRejectReason" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="SequenceReset" msgtype="4" msgcat="admin">
      <field name="NewSeqNo" required="Y" />
      <field name="GapFillFlag" required="N" />
    </message>
    <message name="Logout" msgtype="5" msgcat="admin">
      <field name="Text" required="N" />
    </message>
    <message name="Logon" msgtype="A" msgcat="admin">
      <field name="EncryptMethod" required="Y" />
      <field name="HeartBtInt" required="Y" />
      <field name="ResetSeqNumFlag" required="N" />
      <field name="NextExpectedMsgSeqNum" required="N" />
      <field name="Username" required="N" />
      <field name="Password" required="N" />
    </message>
    <message name="NewOrderSingle" msgtype="D" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Side" required="Y" />
      <field name="OrderQty" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="SecurityType" required="N" />
      <field name="Account" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="ExDestination" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegScope" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="HandlInst" required="N" />
      <field name="MaxShow" required="N" />
      <field name="Text" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="TQLStrategy" required="N" />
      <field name="TQLTimestamp" required="N" />
      <field name="TQLCustomisedStrategy" required="N" />
      <field name="TQLGrouping" required="N" />
      <field name="TQLExecMethod" required="N" />
      <field name="DPMaxQty" required="N" />
    </message>
    <message name="OrderCancelRequest" msgtype="F" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Side" required="Y" />
      <field name="OrderQty" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrderID" required="N" />
      <field name="OrdType" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="SecurityType" required="N" />
      <field name="Account" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="ExDestination" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegScope" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="HandlInst" required="N" />
      <field name="MaxShow" required="N" />
      <field name="Text" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="TQLStrategy" required="N" />
      <field name="TQLTimestamp" required="N" />
      <field name="TQLCustomisedStrategy" required="N" />
      <field name="TQLGrouping" required="N" />
      <field name="TQLExecMethod" required="N" />
      <field name="DPMaxQty" required="N" />
    </message>
    <message name="OrderCancelReplaceRequest" msgtype="G" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="Side" required="Y" />
      <field name="OrderQty" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="OrdType" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="SecurityType" required="N" />
      <field name="Account" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="ExDestination" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegScope" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="HandlInst" required="N" />
      <field name="MaxShow" required="N" />
      <field name="Text" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="TQLStrategy" required="N" />
      <field name="TQLTimestamp" required="N" />
      <field name="TQLCustomisedStrategy" required="N" />
      <field name="TQLGrouping" required="N" />
      <field name="TQLExecMethod" required="N" />
      <field name="DPMaxQty" required="N" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrderID" required="N" />
    </message>
    <message name="OrderMassStatusRequest" msgtype="AF" msgcat="app">
      <field name="MassStatusReqID" required="Y" />
      <field name="MassStatusReqType" required="Y" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="SecurityType" required="N" />
      <field name="Side" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <field name="ClOrdID" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="OrderMassCancelRequest" msgtype="q" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="Text" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="SecurityType" required="N" />
      <field name="Side" required="N" />
    </message>
    <message name="MassQuote" msgtype="i" msgcat="app">
      <field name="QuoteID" required="Y" />
      <field name="DefBidSize" required="N" />
      <field name="DefOfferSize" required="N" />
      <field name="TransactTime" required="N" />
      <field name="QuoteReqID" required="N" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="QuoteType" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoQuoteSets" required="Y">
        <field name="QuoteEntryID" required="N" />
        <field name="Symbol" required="N" />
        <field name="SecurityID" required="N" />
        <field name="SecurityIDSource" required="N" />
        <field name="Currency" required="N" />
        <field name="SecurityExchange" required="N" />
        <field name="SecurityDesc" required="N" />
        <field name="SecurityType" required="N" />
        <field name="BidPx" required="N" />
        <field name="OfferPx" required="N" />
        <field name="BidSize" required="N" />
        <field name="OfferSize" required="N" />
        <field name="TQLCustomisedStrategy" required="N" />
        <field name="IsPassive" required="N" />
        <field name="QuoteSetID" required="N" />
        <field name="UnderlyingSymbol" required="N" />
        <field name="TotNoQuoteEntries" required="N" />
        <field name="LastFragment" required="N" />
        <group name="NoQuoteEntries" required="N">
          <field name="QuoteEntryID" required="N" />
          <field name="Symbol" required="N" />
          <field name="SecurityID" required="N" />
          <field name="SecurityIDSource" required="N" />
          <field name="Currency" required="N" />
          <field name="SecurityExchange" required="N" />
          <field name="SecurityDesc" required="N" />
          <field name="SecurityType" required="N" />
          <field name="BidPx" required="N" />
          <field name="OfferPx" required="N" />
          <field name="BidSize" required="N" />
          <field name="OfferSize" required="N" />
          <field name="TQLCustomisedStrategy" required="N" />
          <field name="IsPassive" required="N" />
          <field name="TransactTime" required="N" />
        </group>
      </group>
    </message>
    <message name="QuoteCancel" msgtype="Z" msgcat="app">
      <field name="QuoteID" required="Y" />
      <field name="QuoteCancelType" required="N" />
      <field name="TransactTime" required="N" />
      <field name="QuoteReqID" required="N" />
      <field name="QuoteResponseLevel" required="N" />
      <field name="QuoteType" required="N" />
      <group name="NoPartyIDs" required="N">
        <field name="PartyID" required="Y" />
        <field name="PartyIDSource" required="N" />
        <field name="PartyRole" required="Y" />
        <group name="NoPartySubIDs" required="N">
          <field name="PartySubID" required="N" />
          <field name="PartySubIDType" required="N" />
        </group>
      </group>
      <group name="NoQuoteEntries" required="N">
        <field name="Symbol" required="N" />
        <field name="SecurityID" required="N" />
        <field name="SecurityIDSource" required="N" />
        <field name="Currency" required="N" />
        <field name="SecurityExchange" required="N" />
        <field name="SecurityDesc" required="N" />
        <field name="SecurityType" required="N" />
      </group>
    </message>
    <message name="SecurityListRequest" msgtype="x" msgcat="app">
      <field name="SecurityReqID" required="Y" />
      <field name="SecurityExchange" required="N" />
      <field name="Symbol" required="N" />
      <field name="SubscriptionRequestType" required="N" />
      <field name="Text" required="N" />
      <field name="SecurityListRequestType" required="Y" />
    </message>
    <message name="SecurityDefinitionRequest" msgtype="c" msgcat="app">
      <field name="SecurityReqID" required="Y" />
      <field name="SecurityExchange" required="N" />
      <field name="Symbol" required="N" />
      <field name="SubscriptionRequestType" required="N" />
      <field name="Text" required="N" />
      <field name="SecurityRequestType" required="N" />
    </message>
    <message name="DontKnowTrade" msgtype="Q" msgcat="app">
      <field name="ExecID" required="Y" />
      <field name="OrderID" required="Y" />
      <field name="OrderQty" required="Y" />
      <field name="Side" required="Y" />
      <field name="DKReason" required="Y" />
      <field name="LastQty" required="N" />
      <field name="LastPx" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="SecurityExchange" required="N" />
      <field name="SecurityDesc" required="N" />
      <field name="SecurityType" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="ExecutionReport" msgtype="8" msgcat="app">
      <field name="OrderID" required="Y" />
      <field name="ExecID" required="Y" />
      <field name="ExecType" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="Side" required="Y" />
      <field name="LeavesQty" required="Y" />
      <field name="CumQty" required="Y" />
      <field name="AvgPx" required="Y" />
      <field name="ClOrdID" required="N" />
      <field name="OrigClOrdID" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
      <field name="Symbol" required="N" />
      <field name="SecurityID" required="N" />
      <field name="SecurityIDSource" required="N" />
      <field name="Currency" required="N" />
      <field name="OrderQty" required="N" />
      <field name="OrdType" required="N" />
      <field name="Account" required="N" />
      <field name="Price" required="N" />
      <field name="TimeInForce" required="N" />
      <field name="ExecInst" required="N" />
      <field name="ExDestination" required="N" />
      <field name="MinQty" required="N" />
      <field name="MaxFloor" required="N" />
      <field name="ExpireTime" required="N" />
      <field name="EffectiveTime" required="N" />
      <field name="PegOffsetValue" required="N" />
      <field name="PegMoveType" required="N" />
      <field name="PegOffsetType" required="N" />
      <field name="PegScope" required="N" />
      <field name="OrderCapacity" required="N" />
      <field name="TQLExecMethod" required="N" />
      <field name="DPMaxQty" required="N" />
      <field name="LastQty" required="N" />
      <field name="LastPx" required="N" />
      <field name="OrdRejReason" required="N" />
      <field name="ExecRestatementReason" required="N" />
      <field name="PeggedPrice" required="N" />
      <field name="ExecRefID" required="N" />
      <field name="LastMkt" required="N" />
      <field name="LastLiquidityInd" required="N" />
      <field name="TBBOBid" required="N" />
      <field name="TBBOAsk" required="N" />
      <field name="ABBOBid" required="N" />
      <field name="ABBOAsk" required="N" />
      <field name="TypeOfTrade" required="N" />
      <field name="TQLSelfCrossed" required="N" />
      <field name="TQLExecFee" required="N" />
      <field name="MassStatusReqID" required="N" />
      <field name="TotNumReports" required="N" />
      <field name="LastRptRequested" required="N" />
    </message>
    <message name="OrderCancelReject" msgtype="9" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrigClOrdID" required="Y" />
      <field name="OrderID" required="Y" />
      <field name="OrdStatus" required="Y" />
      <field name="CxlRejResponseTo" required="Y" />
      <field name="CxlRejReason" required="N" />
      <field name="Account" required="N" />
      <field name="TransactTime" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="OrderMassCancelReport" msgtype="r" msgcat="app">
      <field name="ClOrdID" required="Y" />
      <field name="OrderID" required="Y" />
      <field name="MassCancelRequestType" required="Y" />
      <field name="MassCancelResponse" required="Y" />
      <field name="TransactTime" required="Y" />
      <field name="MassCancelRejectReason" required="N" />
      <field name="Side" required="N" />
      <field name="Text" required="N" />
    </message>
    <message name="MassQuoteAcknowledgement" msgtype="b" msgcat="app">
      <field name="QuoteID" required="N" />
      <field name="QuoteAckStatus" required="Y" />
      <field name="QuoteRejectReason" required="N" />
      <field name="Text" required="N" />
      <field name="TransactTime" required="N" />
      <group name="NoQuoteSets" required="Y">
        <field name="QuoteEntryID" required="N" />
        <field name="Symbol" required="N" />
        <field name="SecurityID" required="N" />
        <field name="BidPx" required="N" />
        <field name="OfferPx" required="N" />
        <field name="BidSize" required="N" />
        <field name="OfferSize" required="N" />
        <field name="Currency" required="N" />
        <field name="TQLCustomisedStrategy" required="N" />
        <field name="IsPassive" required="N" />
      </group>
    </message>
    <message name="SecurityList" msgtype="y" msgcat="app">
      <field name="SecurityReqID" required="Y" />
      <field name="SecurityResponseID" required="Y" />
      <field name="TotalNumSecurities" required="N" />
      <field name="SecurityRequestResult" required="Y" />
      <group name="NoRelatedSym" required="Y">
        <field name="Symbol" required="N" />
        <field name="SecurityIDSource" required="N" />
        <field name="SecurityID" required="N" />
        <field name="SecurityExchange" required="N" />
        <field name="Currency" required="N" />
        <field name="MaxShow" required="N" />
        <field name="TestInst" required="N" />
        <field name="LisLimit" required="N" />
      </group>
    </message>
    <message name="SecurityDefinition" msgtype="d" msgcat="app">
      <field name="SecurityReqID" required="Y" />
      <field name="SecurityResponseID" required="Y" />
      <field name="TotalNumSecurities" required="N" />
      <group name="NoRelatedSym" required="Y">
        <field name="UnderlyingSymbol" required="N" />
        <field name="UnderlyingIDSource" required="N" />
        <field name="UnderlyingSecurityID" required="N" />
        <field name="UnderlyingSecurityExchange" required="N" />
        <field name="UnderlyingCurrency" required="N" />
        <field name="MaxShow" required="N" />
        <field name="TestInst" required="N" />
        <field name="LisLimit" required="N" />
      </group>
    </message>
    <message name="News" msgtype="B" msgcat="app">
      <field name="TransactTime" required="Y" />
      <field name="Headline" required="Y" />
    </message>
  </messages>
  <components />
  <fields>
    <field number="1" name="Account" type="STRING" />
    <field number="6" name="AvgPx" type="PRICE" />
    <field number="7" name="BeginSeqNo" type="SEQNUM" />
    <field number="8" name="BeginString" type="STRING" />
    <field number="9" name="BodyLength" type="LENGTH" />
    <field number="10" name="CheckSum" type="STRING" />
    <field number="11" name="ClOrdID" type="STRING" />
    <field number="14" name="CumQty" type="QTY" />
    <field number="15" name="Currency" type="CURRENCY" />
    <field number="16" name="EndSeqNo" type="SEQNUM" />
    <field number="17" name="ExecID" type="STRING" />
    <field number="18" name="ExecInst" type="MULTIPLEVALUESTRING">
      <value enum="2" description="WORK" />
      <value enum="Q" description="CANCEL_ON_SYSTEM_FAILURE" />
      <value enum="M" description="MID_PRICE_PEG" />
      <value enum="X" description="EXCLUDE_SELF" />
      <value enum="T" description="FIXED_PEG" />
      <value enum="P" description="MARKET_PEG" />
      <value enum="R" description="PRIMARY_PEG" />
    </field>
    <field number="19" name="ExecRefID" type="STRING" />
    <field number="21" name="HandlInst" type="CHAR">
      <value enum="1" description="AUTOMATED" />
    </field>
    <field number="22" name="SecurityIDSource" type="STRING">
      <value enum="4" description="ISIN" />
    </field>
    <field number="30" name="LastMkt" type="EXCHANGE" />
    <field number="31" name="LastPx" type="PRICE" />
    <field number="32" name="LastQty" type="QTY" />
    <field number="34" name="MsgSeqNum" type="SEQNUM" />
    <field number="35" name="MsgType" type="STRING" />
    <field number="36" name="NewSeqNo" type="SEQNUM" />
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
    <field number="43" name="PossDupFlag" type="BOOLEAN">
      <value enum="Y" description="POSSIBLE_DUPLICATE" />
      <value enum="N" description="ORIGINAL_TRANSMISSION" />
    </field>
    <field number="44" name="Price" type="PRICE" />
    <field number="45" name="RefSeqNum" type="SEQNUM" />
    <field number="48" name="SecurityID" type="STRING" />
    <field number="49" name="SenderCompID" type="STRING" />
    <field number="50" name="SenderSubID" type="STRING" />
    <field number="52" name="SendingTime" type="UTCTIMESTAMP" />
    <field number="54" name="Side" type="CHAR">
      <value enum="1" description="BUY" />
      <value enum="2" description="SELL" />
    </field>
    <field number="55" name="Symbol" type="STRING" />
    <field number="56" name="TargetCompID" type="STRING" />
    <field number="57" name="TargetSubID" type="STRING" />
    <field number="58" name="Text" type="STRING" />
    <field number="59" name="TimeInForce" type="CHAR">
      <value enum="0" description="DAY" />
      <value enum="2" description="AT_THE_OPENING" />
      <value enum="3" description="IOC" />
      <value enum="4" description="FOK" />
      <value enum="6" description="GTD" />
      <value enum="8" description="GOOD_FROM_NEXT_AUTOMATCH" />
    </field>
    <field number="60" name="TransactTime" type="UTCTIMESTAMP" />
    <field number="97" name="PossResend" type="BOOLEAN">
      <value enum="Y" description="POSSIBLE_RESEND" />
      <value enum="N" description="ORIGINAL_TRANSMISSION" />
    </field>
    <field number="98" name="EncryptMethod" type="INT">
      <value enum="0" description="NONE" />
    </field>
    <field number="100" name="ExDestination" type="STRING">
      <value enum="MTF" description="THE_BOOKS" />
      <value enum="TQL" description="TQ_LENS" />
    </field>
    <field number="102" name="CxlRejReason" type="INT">
      <value enum="0" description="TOO_LATE" />
      <value enum="1" description="UNKNOWN_ORDER" />
      <value enum="2" description="EXCHANGE_OPTION" />
      <value enum="3" description="ALREADY_PENDING" />
      <value enum="4" description="LEFT_BY_MASS_CANCEL" />
      <value enum="6" description="DUPLICATE_CLIENT_ORDER_ID" />
    </field>
    <field number="103" name="OrdRejReason" type="INT">
      <value enum="0" description="OTHER" />
      <value enum="1" description="UNKNOWN_SYMBOL" />
      <value enum="2" description="EXCHANGE_CLOSED" />
      <value enum="6" description="DUPLICATE_ORDER" />
      <value enum="11" description="UNSUPPORTED_CHARACTERISTIC" />
      <value enum="12" description="TIME_OUTSIDE_LIMITS" />
      <value enum="13" description="PRICE_OUTSIDE_LIMITS" />
      <value enum="14" description="QUANTITY_OUTSIDE_LIMITS" />
    </field>
    <field number="107" name="SecurityDesc" type="STRING" />
    <field number="108" name="HeartBtInt" type="INT" />
    <field number="110" name="MinQty" type="QTY" />
    <field number="111" name="MaxFloor" type="QTY" />
    <field number="112" name="TestReqID" type="STRING" />
    <field number="115" name="OnBehalfOfCompID" type="STRING" />
    <field number="116" name="OnBehalfOfSubID" type="STRING" />
    <field number="117" name="QuoteID" type="STRING" />
    <field number="122" name="OrigSendingTime" type="UTCTIMESTAMP" />
    <field number="123" name="GapFillFlag" type="BOOLEAN">
      <value enum="Y" description="GAP_FILL" />
      <value enum="N" description="SEQUENCE_RESET" />
    </field>
    <field number="126" name="ExpireTime" type="UTCTIMESTAMP" />
    <field number="127" name="DKReason" type="CHAR">
      <value enum="A" description="UNKNOWN_SYMBOL" />
      <value enum="B" description="WRONG_SIDE" />
      <value enum="C" description="QUANTITY_EXCEEDS_ORDER" />
      <value enum="D" description="NO_MATCHING_ORDER" />
      <value enum="E" description="PRICE_EXCEEDS_LIMIT" />
      <value enum="F" description="CALCULATION_DIFFERENCE" />
      <value enum="Z" description="OTHER" />
    </field>
    <field number="128" name="DeliverToCompID" type="STRING" />
    <field number="129" name="DeliverToSubID" type="STRING" />
    <field number="131" name="QuoteReqID" type="STRING" />
    <field number="132" name="BidPx" type="PRICE" />
    <field number="133" name="OfferPx" type="PRICE" />
    <field number="134" name="BidSize" type="QTY" />
    <field number="135" name="OfferSize" type="QTY" />
    <field number="141" name="ResetSeqNumFlag" type="BOOLEAN">
      <value enum="Y" description="RESET_SEQUENCE_NUMBERS" />
      <value enum="N" description="KEEP_SEQUENCE_NUMBERS" />
    </field>
    <field number="146" name="NoRelatedSym" type="NUMINGROUP" />
    <field number="148" name="Headline" type="STRING" />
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
    </field>
    <field number="151" name="LeavesQty" type="QTY" />
    <field number="167" name="SecurityType" type="STRING" />
    <field number="168" name="EffectiveTime" type="UTCTIMESTAMP" />
    <field number="207" name="SecurityExchange" type="EXCHANGE" />
    <field number="210" name="MaxShow" type="QTY" />
    <field number="211" name="PegOffsetValue" type="FLOAT" />
    <field number="263" name="SubscriptionRequestType" type="CHAR" />
    <field number="293" name="DefBidSize" type="QTY" />
    <field number="294" name="DefOfferSize" type="QTY" />
    <field number="295" name="NoQuoteEntries" type="NUMINGROUP" />
    <field number="296" name="NoQuoteSets" type="NUMINGROUP" />
    <field number="297" name="QuoteAckStatus" type="INT">
      <value enum="0" description="ACCEPTED" />
      <value enum="1" description="CANCELLED_FOR_INSTRUMENTS" />
      <value enum="4" description="CANCELLED_ALL" />
      <value enum="5" description="REJECTED" />
    </field>
    <field number="298" name="QuoteCancelType" type="INT">
      <value enum="1" description="INSTRUMENTS" />
      <value enum="4" description="ALL_QUOTES" />
    </field>
    <field number="299" name="QuoteEntryID" type="STRING" />
    <field number="300" name="QuoteRejectReason" type="INT">
      <value enum="1" description="UNKNOWN_INSTRUMENT" />
      <value enum="2" description="SYSTEM_NOT_AVAILABLE" />
      <value enum="4" description="TOO_LATE_TO_ENTER" />
      <value enum="5" description="UNKNOWN_QUOTE" />
      <value enum="7" description="INVALID_SPREAD" />
      <value enum="8" description="INVALID_PRICE" />
      <value enum="9" description="NOT_AUTHORISED" />
    </field>
    <field number="301" name="QuoteResponseLevel" type="INT" />
    <field number="302" name="QuoteSetID" type="STRING" />
    <field number="304" name="TotNoQuoteEntries" type="INT" />
    <field number="305" name="UnderlyingIDSource" type="STRING">
      <value enum="4" description="ISIN" />
    </field>
    <field number="308" name="UnderlyingSecurityExchange" type="EXCHANGE" />
    <field number="309" name="UnderlyingSecurityID" type="STRING" />
    <field number="311" name="UnderlyingSymbol" type="STRING" />
    <field number="318" name="UnderlyingCurrency" type="CURRENCY" />
    <field number="320" name="SecurityReqID" type="STRING" />
    <field number="321" name="SecurityRequestType" type="INT" />
    <field number="322" name="SecurityResponseID" type="STRING" />
    <field number="371" name="RefTagID" type="INT" />
    <field number="372" name="RefMsgType" type="STRING" />
    <field number="373" name="SessionRejectReason" type="INT" />
    <field number="378" name="ExecRestatementReason" type="INT">
      <value enum="3" description="REPRICED" />
    </field>
    <field number="393" name="TotalNumSecurities" type="INT" />
    <field number="434" name="CxlRejResponseTo" type="CHAR">
      <value enum="1" description="CANCEL_REQUEST" />
      <value enum="2" description="CANCEL_REPLACE_REQUEST" />
    </field>
    <field number="447" name="PartyIDSource" type="CHAR" />
    <field number="448" name="PartyID" type="STRING" />
    <field number="452" name="PartyRole" type="INT">
      <value enum="4" description="CLEARING_FIRM" />
    </field>
    <field number="453" name="NoPartyIDs" type="NUMINGROUP">
      <value enum="0" description="NONE" />
      <value enum="1" description="ONE" />
    </field>
    <field number="523" name="PartySubID" type="STRING" />
    <field number="528" name="OrderCapacity" type="CHAR">
      <value enum="A" description="AGENCY" />
      <value enum="P" description="PRINCIPAL" />
    </field>
    <field number="530" name="MassCancelRequestType" type="CHAR" />
    <field number="531" name="MassCancelResponse" type="CHAR">
      <value enum="0" description="REJECTED" />
      <value enum="7" description="ALL_ORDERS" />
    </field>
    <field number="532" name="MassCancelRejectReason" type="INT">
      <value enum="0" description="NOT_SUPPORTED" />
      <value enum="99" description="OTHER" />
    </field>
    <field number="537" name="QuoteType" type="INT">
      <value enum="1" description="TRADEABLE" />
    </field>
    <field number="553" name="Username" type="STRING" />
    <field number="554" name="Password" type="STRING" />
    <field number="559" name="SecurityListRequestType" type="INT" />
    <field number="560" name="SecurityRequestResult" type="INT">
      <value enum="0" description="VALID" />
      <value enum="3" description="NONE_FOUND" />
      <value enum="8" description="UNSUPPORTED" />
    </field>
    <field number="584" name="MassStatusReqID" type="STRING" />
    <field number="585" name="MassStatusReqType" type="INT">
      <value enum="1" description="ONE_INSTRUMENT" />
      <value enum="7" description="ALL_ORDERS" />
    </field>
    <field number="789" name="NextExpectedMsgSeqNum" type="SEQNUM" />
    <field number="802" name="NoPartySubIDs" type="NUMINGROUP" />
    <field number="803" name="PartySubIDType" type="INT" />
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
      <value enum="1" description="PASSIVE" />
      <value enum="2" description="AGGRESSIVE" />
      <value enum="4" description="AUCTION" />
    </field>
    <field number="893" name="LastFragment" type="BOOLEAN" />
    <field number="911" name="TotNumReports" type="INT" />
    <field number="912" name="LastRptRequested" type="BOOLEAN" />
    <field number="9000" name="TestInst" type="BOOLEAN" />
    <field number="9001" name="LisLimit" type="PRICE" />
    <field number="9002" name="TBBOBid" type="PRICE" />
    <field number="9003" name="TBBOAsk" type="PRICE" />
    <field number="9004" name="ABBOBid" type="PRICE" />
    <field number="9005" name="ABBOAsk" type="PRICE" />
    <field number="9006" name="TypeOfTrade" type="STRING">
      <value enum="TRANSPARENT_TO_TRANSPARENT" description="TRANSPARENT_TO_TRANSPARENT" />
      <value enum="DARK_TO_TRANSPARENT" description="DARK_TO_TRANSPARENT" />
      <value enum="DARK_TO_DARK" description="DARK_TO_DARK" />
      <value enum="DARK_TO_DARK_AUCTION" description="DARK_TO_DARK_AUCTION" />
      <value enum="TRADE_REPORT" description="TRADE_REPORT" />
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
    <field number="9012" name="TQLExecMethod" type="PRICE" />
    <field number="9013" name="TQLExecFee" type="PRICE" />
    <field number="9014" name="DPMaxQty" type="QTY" />
    <field number="9015" name="IsPassive" type="BOOLEAN">
      <value enum="Y" description="PASSIVE_ONLY" />
      <value enum="N" description="PASSIVE_OR_AGGRESSIVE" />
    </field>
  </fields>
</fix>
