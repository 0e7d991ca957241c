package trial;

import java.io.Serializable;

@SuppressWarnings("serial")
public class Document implements Serializable {
    public long number;
}
