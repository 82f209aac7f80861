<Project xmlns="http://schemas.microsoft.com/project"><StartDate>2027-03-01T08:00:00</StartDate><Tasks><Task><UID>1</UID><ID>1</ID><Name>Task 1</Name><OutlineLevel>1</OutlineLevel><Duration>PT8H0M0S</Duration></Task>
<Task><UID>2</UID><ID>2</ID><Name>Task 2</Name><OutlineLevel>1</OutlineLevel><PercentComplete>50</PercentComplete><ActualStart>2027-03-01T08:00:00</ActualStart><Start>2027-03-01T08:00:00</Start><Finish>2027-03-01T12:00:00</Finish><Duration>PT4H0M0S</Duration><PredecessorLink><PredecessorUID>1</PredecessorUID><Type>1</Type><LinkLag>0</LinkLag><LagFormat>7</LagFormat></PredecessorLink>
</Task>
</Tasks>
</Project>
